package org.immersa.ui.context;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** The menu bar, and every command in it. */
public final class Commands {
    private final MenuBar bar = new MenuBar();
    private final Map<String, Command> byId = new HashMap<>();

    Commands() {
        for (String name : List.of("File", "Edit", "Draw", "View", "Run", "Inspect", "Study", "Lessons", "Help")) {
            Menu menu = new Menu("_" + name);
            menu.visibleProperty().bind(Bindings.isNotEmpty(menu.getItems()));
            bar.getMenus().add(menu);
        }
    }

    /** Adds a group of entries, under a line, at the end of a menu such as "Run" or "File/Export". */
    public void add(String path, Command... group) {
        Menu menu = menu(path);
        if (!menu.getItems().isEmpty()) {
            menu.getItems().add(new SeparatorMenuItem());
        }
        for (Command command : group) {
            byId.put(command.id(), command);
            menu.getItems().add(command.menuItem());
        }
    }

    /** A menu, made if it is new, for entries that come and go. */
    public Menu menu(String path) {
        int cut = path.lastIndexOf('/');
        String name = path.substring(cut + 1);
        List<? extends MenuItem> siblings =
                cut < 0 ? bar.getMenus() : menu(path.substring(0, cut)).getItems();
        for (MenuItem sibling : siblings) {
            if (sibling instanceof Menu found
                    && (found.getText().equals(name) || found.getText().equals("_" + name))) {
                return found;
            }
        }
        Menu made = new Menu(name);
        made.setMnemonicParsing(false);
        if (cut < 0) {
            bar.getMenus().add(bar.getMenus().size() - 1, made);
        } else {
            menu(path.substring(0, cut)).getItems().add(made);
        }
        return made;
    }

    /** Another feature's command, such as "run". */
    public Command get(String id) {
        return Objects.requireNonNull(byId.get(id), id);
    }

    /**
     * Puts a menu's entries in order, with a line between groups. A group lists the ids of commands and the names of
     * submenus, with commas between. Entries that no group names take the place of "*".
     */
    public void sort(String path, String... groups) {
        Menu menu = menu(path);
        Map<String, MenuItem> entries = new LinkedHashMap<>();
        for (MenuItem item : menu.getItems()) {
            if (!(item instanceof SeparatorMenuItem)) {
                entries.put(item.getUserData() instanceof Command command ? command.id() : item.getText(), item);
            }
        }
        List<String> named = List.of(String.join(", ", groups).split(", "));
        List<MenuItem> others = entries.keySet().stream()
                .filter(name -> !named.contains(name))
                .map(entries::get)
                .toList();
        menu.getItems().clear();
        for (String group : groups) {
            List<MenuItem> items = Stream.of(group.split(", "))
                    .flatMap(name -> name.equals("*")
                            ? others.stream()
                            : Stream.of(Objects.requireNonNull(entries.get(name), name)))
                    .toList();
            if (!items.isEmpty() && !menu.getItems().isEmpty()) {
                menu.getItems().add(new SeparatorMenuItem());
            }
            menu.getItems().addAll(items);
        }
    }

    /** Every entry and submenu by the path with which a text names it, such as "File &gt; Save as". */
    public Map<String, MenuItem> paths() {
        Map<String, MenuItem> paths = new LinkedHashMap<>();
        bar.getMenus().forEach(menu -> addPaths(menu.getText().replace("_", ""), menu, paths));
        return paths;
    }

    private static void addPaths(String path, Menu menu, Map<String, MenuItem> paths) {
        for (MenuItem item : menu.getItems()) {
            if (!(item instanceof SeparatorMenuItem)) {
                String own = path + " > " + item.getText().replace("…", "");
                paths.put(own, item);
                if (item instanceof Menu inner) {
                    addPaths(own, inner, paths);
                }
            }
        }
    }

    MenuBar bar() {
        return bar;
    }
}
