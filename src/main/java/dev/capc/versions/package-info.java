@NullMarked
package dev.capc.versions;

import org.jspecify.annotations.NullMarked;
