package dev.capc.gui.text;

import javafx.scene.layout.VBox;

/** One page of the Text pane's sidebar. */
abstract class SideTab extends VBox {
    SideTab() {
        getStyleClass().add("stack");
    }

    /** Only called while it is in front, so that the others cost the slider nothing. */
    abstract void show(MarkedText marked);

    /** Lets go of the document, which may be closed while another page is in front. */
    abstract void clear();
}
