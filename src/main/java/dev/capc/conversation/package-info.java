@NullMarked
package dev.capc.conversation;

import org.jspecify.annotations.NullMarked;
