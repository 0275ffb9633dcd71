; Two planets, drawn by formula. They take turns in the upper half of the background's CHR RAM.

.segment "ART"

FIRST_PLANET_TILE = 128
.assert BACKGROUND_TILE_COUNT <= FIRST_PLANET_TILE, error, "The planets would overwrite other tiles"

; The horizon under the menus: a bright rim that fades into the night side. Depth is in quarter pixels.
HORIZON_ROWS = 4
.macro horizon_shader
    depth .set pixel_y * 4 - (pixel_x - 128) * (pixel_x - 128) / 190 - 12
    .if depth < 0
        dither depth / 3 + 4
    .else
        dither {.max(4, 13 - depth / 5 - (pixel_x - 128) * (pixel_x - 128) / 5000)}
    .endif
.endmacro

horizon_tiles:
    shaded_tiles 32, HORIZON_ROWS, horizon_shader

; The ringed planet that drifts by in the game, lit from the upper left.
PLANET_COLUMNS = 12
PLANET_ROWS    = 7
.macro planet_shader
    east .set pixel_x - PLANET_COLUMNS * 4
    south .set pixel_y - PLANET_ROWS * 4
    tilted .set south * 4 + east
    ring .set east * east + tilted * tilted
    on_globe .set east * east + south * south < 26 * 26
    .if ring > 34 * 34 && ring < 46 * 46 && (tilted > 0 || on_globe = 0)
        colour .set 2 - (ring > 39 * 39 && ring < 42 * 42)
    .elseif on_globe
        cloud_band .set ((tilted + 200) / 18) & 1
        dither 11 - ((east + 11) * (east + 11) + (south + 12) * (south + 12)) / 150 - cloud_band
    .else
        colour .set 0
    .endif
.endmacro

planet_tiles:
    shaded_tiles PLANET_COLUMNS, PLANET_ROWS, planet_shader
