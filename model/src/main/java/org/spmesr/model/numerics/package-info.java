/**
 * Numerical building blocks with no physics in them. The module does not export this package, and
 * it is no part of the public interface.
 */
package org.spmesr.model.numerics;
