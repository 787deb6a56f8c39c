/** The lookup kit that a service takes away, and the past questions that it brings back. */
package dev.capc.kit;
