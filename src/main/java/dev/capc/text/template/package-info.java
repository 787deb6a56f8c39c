/** Text that a program fills in: what stays the same, and the slots between. */
@NullMarked
package dev.capc.text.template;

import org.jspecify.annotations.NullMarked;
