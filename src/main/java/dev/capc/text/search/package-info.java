@NullMarked
package dev.capc.text.search;

import org.jspecify.annotations.NullMarked;
