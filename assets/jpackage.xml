<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps of Maven's "installer" profile, which passes in its properties. -->
<project name="jpackage" default="installer">
  <dirname property="assets" file="${ant.file.jpackage}"/>
  <property name="root" location="${assets}/.."/>
  <property name="input" location="${project.build.directory}/dist-input"/>
  <property name="dist" location="${project.build.directory}/dist"/>
  <condition property="mac"><os family="mac"/></condition>
  <condition property="windows"><os family="windows"/></condition>

  <!-- A property keeps its first value, so each system's come before Linux's. -->
  <target name="mac" if="mac">
    <property name="name" value="Immersa"/>
    <property name="image" value="Immersa.app"/>
    <property name="icon" location="${assets}/icon.icns"/>
    <property name="imageOptions" value="--mac-package-identifier org.immersa"/>
    <property name="installerOptions" value="--type dmg"/>
  </target>
  <target name="windows" if="windows">
    <property name="name" value="Immersa"/>
    <property name="icon" location="${assets}/icon.ico"/>
    <property name="imageOptions" value="--add-launcher 'immersa-console=${assets}/windows-console.properties'"/>
    <property name="installerOptions" value="--type msi --win-menu --win-dir-chooser --win-per-user-install"/>
  </target>
  <target name="system" depends="mac,windows">
    <property name="name" value="immersa"/>
    <property name="image" value="${name}"/>
    <property name="icon" location="${root}/src/main/resources/org/immersa/ui/icon.png"/>
    <property name="imageOptions" value=""/>
    <!-- JavaFX's native libraries lie inside the jar, where jpackage does not see what they need. -->
    <property name="installerOptions" value="--type deb --resource-dir '${assets}/debian' --linux-shortcut
        --linux-menu-group Science --linux-app-category science --linux-package-deps libgtk-3-0,libxtst6,fonts-dejavu-core"/>
  </target>

  <presetdef name="jpackage">
    <exec executable="${java.home}/bin/jpackage" failonerror="true">
      <arg line="--dest '${dist}' --icon '${icon}' --name ${name} --app-version ${project.version} --vendor Immersa"/>
      <arg line="--description '${project.description}'"/>
    </exec>
  </presetdef>

  <target name="folder" depends="system">
    <delete dir="${dist}"/>
    <copy file="${project.build.directory}/immersa.jar" todir="${input}" overwrite="true"/>
    <jpackage>
      <arg line="--type app-image --input '${input}' --main-jar immersa.jar ${imageOptions}"/>
      <!-- jdk.charsets has SEG-Y's EBCDIC, and jdk.zipfs lists the samples. -->
      <arg line="--add-modules java.desktop,java.logging,jdk.charsets,jdk.incubator.vector,jdk.management,jdk.unsupported,jdk.zipfs"/>
      <!-- The launcher does not read the jar's manifest. -->
      <arg line="--java-options --add-exports=${module.loader}=ALL-UNNAMED --java-options --enable-native-access=ALL-UNNAMED"/>
      <arg line="--java-options -XX:MaxRAMPercentage=70"/>
    </jpackage>
  </target>

  <target name="installer" depends="folder">
    <jpackage>
      <arg line="--app-image '${dist}/${image}' --license-file '${root}/LICENSE' ${installerOptions}"/>
    </jpackage>
  </target>
</project>
