; The NES 2.0 header, and the vectors.

.segment "HEADER"
    .byte "NES", $1A
    .byte 4                 ; 16 KiB PRG banks
    .byte 0                 ; no CHR ROM
    .byte $12               ; mapper 1, battery
    .byte $08               ; NES 2.0
    .byte 0, 0
    .byte $70               ; 8 KiB of battery RAM
    .byte $07               ; 8 KiB of CHR RAM
    .byte 0                 ; NTSC
    .byte 0, 0
    .byte 1                 ; standard controllers

; An early MMC1 can wake with any bank at $C000, so each bank ends with code that maps the last one there.
.repeat 4, bank
    .segment .sprintf("RESET%d", bank)
    sei
    lda #$80
    sta MMC1_CONTROL
    jmp reset
    rti
    .word nmi, $FFF0, $FFF9
.endrepeat
