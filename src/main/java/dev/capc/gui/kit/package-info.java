/** Learning from past questions, and taking the lookup kit away. */
package dev.capc.gui.kit;
