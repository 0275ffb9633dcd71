; Macros that turn rows of characters into tiles. The colours 0 to 3 are ".", "-", "+" and "#".
; A space separates columns eight pixels wide, and end_pixels stores each column from top to bottom.

TILE_BYTES = 16

pixel_rows .set 0

.macro pixels text
    pixel_columns .set (.strlen(text) + 1) / 9
    .repeat pixel_columns, column
        planes .set 0
        .repeat 8, offset
            dot .set .strat(text, column * 9 + offset)
            .assert dot = '.' || dot = '-' || dot = '+' || dot = '#', error, "Not a colour"
            shift_in (dot = '-') + 2 * (dot = '+') + 3 * (dot = '#')
        .endrepeat
        keep_planes column, pixel_rows
    .endrepeat
    pixel_rows .set pixel_rows + 1
.endmacro

.macro end_pixels
    .repeat pixel_columns, column
        .repeat pixel_rows / 8, tile
            store_tile column, tile * 8
        .endrepeat
    .endrepeat
    pixel_rows .set 0
.endmacro

; Tiles from a formula, row by row. The macro `shader` sets `colour` from pixel_x and pixel_y.
.macro shaded_tiles columns, rows, shader
    .repeat columns * rows, tile
        .repeat 8, line
            planes .set 0
            .repeat 8, offset
                pixel_x .set (tile .mod columns) * 8 + offset
                pixel_y .set (tile / columns) * 8 + line
                shader
                shift_in colour
            .endrepeat
            keep_planes 0, line
        .endrepeat
        store_tile 0, 0
    .endrepeat
.endmacro

; Sets `colour` from a brightness of 0 to 12, by ordered dithering.
.macro dither brightness
    colour .set .max(0, .min(3, ((brightness) + ((pixel_x ^ pixel_y) & 1) * 2 + (pixel_y & 1)) / 4))
.endmacro

; `planes` holds a row's low bit plane in its low byte, and the other in its high byte.
.macro shift_in value
    planes .set planes * 2 + ((value) & 1) + ((value) & 2) * 128
.endmacro

.macro keep_planes column, row
    .ident(.sprintf("planes_%d_%d", column, row)) .set planes
.endmacro

.macro store_tile column, top
    .repeat 16, index
        .byte <(.ident(.sprintf("planes_%d_%d", column, top + (index & 7))) >> (index & 8))
    .endrepeat
.endmacro
