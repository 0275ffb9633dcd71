; The logo: block letters from five shapes, with a set of them for each row of a chrome gradient.

.segment "ART"

LOGO_SHAPES = 5
WORD_ROWS   = 5
LOGO_WIDTH  = 24

.macro logo_shader
    shape .set pixel_x / 8
    across .set pixel_x & 7
    down .set pixel_y & 7
    .if shape = 1 && across + down < 7 || shape = 2 && across > down || \
        shape = 3 && across < down || shape = 4 && across + down > 7
        colour .set 0
    .else
        colour .set .strat("3333333333232322222222221212111111111122", pixel_y) - '0'
    .endif
.endmacro

background_tile FIRST_LOGO_TILE
    shaded_tiles LOGO_SHAPES, WORD_ROWS, logo_shader
BACKGROUND_TILE_COUNT = (* - background_tiles) / TILE_BYTES

.segment "GAME"

; "#" is a full block. The corner that is cut off is the top left in "/", the top right in ")",
; the bottom left in "(" and the bottom right in "'".
logo_row .set 0
.macro logo_blocks text
    .repeat LOGO_WIDTH, column
        block .set .strat(text, column)
        .if block = ' '
            .byte 0
        .else
            shape .set (block = '/') + 2 * (block = ')') + 3 * (block = '(') + 4 * (block = $27)
            .byte FIRST_LOGO_TILE + (logo_row .mod WORD_ROWS) * LOGO_SHAPES + shape
        .endif
    .endrepeat
    logo_row .set logo_row + 1
.endmacro

logo_map:
    logo_blocks "/###' ###### /###) ####)"
    logo_blocks "##      ##   ## ## ## ##"
    logo_blocks "(###)   ##   ##### ####'"
    logo_blocks "   ##   ##   ## ## ## #)"
    logo_blocks "/###'   ##   ## ## ## ##"

    logo_blocks "/###' /####) ####) /###'"
    logo_blocks "##    ##  ## ## ## ##   "
    logo_blocks "(###) ##  ## ## ## ## ##"
    logo_blocks "   ## ##  ## ## ## ## ##"
    logo_blocks "/###' (####' ## ## (####"
