; Each screen's four background palettes, and the sprites' four.

.segment "GAME"

BLACK = $0F

.macro colours dark, middle, light
    .byte BLACK, dark, middle, light
.endmacro

menu_palettes:
    colours $00, $3C, $30   ; text
    colours $11, $21, $30   ; STAR
    colours $16, $27, $38   ; SONG
    colours $02, $12, $31   ; horizon

jukebox_palettes:           ; one for each channel
    colours $2D, $21, $30
    colours $2D, $25, $30
    colours $2D, $2A, $30
    colours $2D, $28, $30

play_palettes:
    colours $01, $21, $30   ; status bar
    colours $00, $10, $30   ; stars
    colours $03, $13, $23   ; planet
    colours $17, $27, $38   ; status bar's labels

.enum SpritePalette
    ICE
    FIRE
    ACID
    PLASMA
.endenum

sprite_palettes:
    colours $12, $21, $30
    colours $16, $27, $38
    colours $0A, $2A, $30
    colours $04, $24, $34
