/** What the C and Java back ends share: names, layout and notation. */
package org.cellwright.symbolic.internal.printing;
