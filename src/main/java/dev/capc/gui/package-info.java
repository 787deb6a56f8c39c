@NullMarked
package dev.capc.gui;

import org.jspecify.annotations.NullMarked;
