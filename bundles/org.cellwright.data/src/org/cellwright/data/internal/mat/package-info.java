/** The parser of MATLAB files, used for logs and for Plett's models. */
package org.cellwright.data.internal.mat;
