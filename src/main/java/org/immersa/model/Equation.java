package org.immersa.model;

/** The wave equation that a model asks for: the file's "physics". */
public enum Equation {
    ELASTIC
}
