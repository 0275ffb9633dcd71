; The console's registers and the MMC1's.

PPU_CONTROL = $2000
PPU_MASK    = $2001
PPU_STATUS  = $2002
OAM_ADDRESS = $2003
PPU_SCROLL  = $2005
PPU_ADDRESS = $2006
PPU_DATA    = $2007
OAM_DMA     = $4014
JOYPAD      = $4016

; Each sound channel has these four registers; add the channel to reach its own.
APU_VOLUME    = $4000
APU_SWEEP     = $4001
APU_PERIOD_LO = $4002
APU_PERIOD_HI = $4003
PULSE1        = 0
PULSE2        = 4
TRIANGLE      = 8
NOISE         = 12
CHANNELS_END  = 16

APU_LINEAR = $4008
APU_DMC    = $4010
APU_ENABLE = $4015
APU_FRAME  = $4017

MMC1_CONTROL = $8000
MMC1_CHR     = $A000
MMC1_PRG     = $E000

NAMETABLE_0 = $2000
NAMETABLE_1 = $2400
ATTRIBUTES  = $03C0         ; from the start of a nametable
PALETTES    = $3F00

NMI_AND_TALL_SPRITES = %10100000    ; for PPU_CONTROL
SHOW_EVERYTHING      = %00011110    ; for PPU_MASK

BEHIND = $20                ; sprite flags
FLIP_X = $40
FLIP_Y = $80

BUTTON_A      = $80
BUTTON_B      = $40
BUTTON_SELECT = $20
BUTTON_START  = $10
BUTTON_UP     = $08
BUTTON_DOWN   = $04
BUTTON_LEFT   = $02
BUTTON_RIGHT  = $01
