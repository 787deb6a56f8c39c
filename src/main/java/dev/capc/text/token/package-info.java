@NullMarked
package dev.capc.text.token;

import org.jspecify.annotations.NullMarked;
