package org.immersa.model;

/** One recording position, under the name that its traces carry. */
public record Station(String name, Point position) {}
