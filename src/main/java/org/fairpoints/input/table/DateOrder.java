package org.fairpoints.input.table;

/** The order of day, month and year in a date such as 01/02/24. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
