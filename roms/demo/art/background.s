; Background tiles that every screen has. The font, the logo and a planet follow them.

.segment "ART"

.macro background_tile name
    name = (* - background_tiles) / TILE_BYTES
.endmacro

background_tiles:
    .res TILE_BYTES, 0

background_tile FIRST_STAR_TILE
    pixels "........ ........ ........ ........"
    pixels "........ ........ ..-..... ........"
    pixels "...-.... ........ ........ ...-...."
    pixels "........ ........ ........ ..-+-..."
    pixels "........ ........ ........ ...-...."
    pixels "........ .....+.. ........ ........"
    pixels "........ ........ ........ ........"
    pixels "........ ........ ........ ........"
    end_pixels

background_tile RULE_TILE
    pixels "........"
    pixels "........"
    pixels "........"
    pixels "........"
    pixels "........"
    pixels "........"
    pixels "++++++++"
    pixels "--------"
    end_pixels

background_tile METER_OFF_TILE
METER_ON_TILE = METER_OFF_TILE + 1
    pixels "-------. #######."
    pixels "-------. +++++++."
    pixels "-------. +++++++."
    pixels "-------. +++++++."
    pixels "-------. +++++++."
    pixels "-------. +++++++."
    pixels "-------. +++++++."
    pixels "........ ........"
    end_pixels

background_tile GROUND_TILE
    pixels "--------"
    pixels "--------"
    pixels "--------"
    pixels "--------"
    pixels "--------"
    pixels "--------"
    pixels "--------"
    pixels "--------"
    end_pixels

    .res '0' * TILE_BYTES - (* - background_tiles), 0
