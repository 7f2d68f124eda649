package org.immersa.ui.context;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
        for (String name : List.of("File", "Edit", "Draw", "View", "Run", "Lessons", "Help")) {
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

    MenuBar bar() {
        return bar;
    }
}
