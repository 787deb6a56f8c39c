/** What providers export of an account's usage. */
@NullMarked
package dev.capc.log.format.export;

import org.jspecify.annotations.NullMarked;
