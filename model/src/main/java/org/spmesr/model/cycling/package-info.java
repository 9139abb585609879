/**
 * Ageing studies: a {@link org.spmesr.model.cycling.Protocol} written in sentences, and the {@link
 * org.spmesr.model.cycling.Cycler} that repeats it.
 */
package org.spmesr.model.cycling;
