@NullMarked
package dev.capc.measure;

import org.jspecify.annotations.NullMarked;
