/** What the built-in equations and methods share. */
@NullMarked
package org.lsfem.methods.internal;

import org.jspecify.annotations.NullMarked;
