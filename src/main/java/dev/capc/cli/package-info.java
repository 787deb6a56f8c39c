@NullMarked
package dev.capc.cli;

import org.jspecify.annotations.NullMarked;
