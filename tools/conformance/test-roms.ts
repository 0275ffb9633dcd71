import type { Region } from "@cartune/core/timing";

/** How a ROM gives its verdict: at $6000, as a word on screen, or as a code on screen where $01 is a pass. */
export type Verdict = "status" | "word" | "code";

export interface TestRom {
  readonly path: string;
  readonly verdict: Verdict;
  readonly region: Region;
}

function folder(name: string, verdict: Verdict, files: string, region: Region = "ntsc"): TestRom[] {
  return files.split(/\s+/).map((file) => ({ path: `nes-test-roms/${name}/${file}.nes`, verdict, region }));
}

const APU_2005 = `01.len_ctr 02.len_table 03.irq_flag 04.clock_jitter 05.len_timing_mode0 06.len_timing_mode1
  07.irq_flag_timing 08.irq_timing 10.len_halt_timing 11.len_reload_timing`;

/** Left out, because they describe other hardware: power_up_palette and 6-MMC3_alt. */
// prettier-ignore
export const TEST_ROMS: readonly TestRom[] = [
  ...folder("apu_reset", "status", `4015_cleared 4017_timing 4017_written irq_flag_cleared len_ctrs_enabled
    works_immediately`),
  ...folder("apu_test", "status", "apu_test"),
  ...folder("apu_test/rom_singles", "status", `1-len_ctr 2-len_table 3-irq_flag 4-jitter 5-len_timing
    6-irq_flag_timing 7-dmc_basics 8-dmc_rates`),
  ...folder("blargg_apu_2005.07.30", "code", `${APU_2005} 09.reset_timing`),
  ...folder("blargg_ppu_tests_2005.09.15b", "code", "palette_ram sprite_ram vbl_clear_time vram_access"),
  ...folder("branch_timing_tests", "word", "1.Branch_Basics 2.Backward_Branch 3.Forward_Branch"),
  ...folder("cpu_dummy_reads", "word", "cpu_dummy_reads"),
  ...folder("cpu_dummy_writes", "status", "cpu_dummy_writes_oam cpu_dummy_writes_ppumem"),
  ...folder("cpu_exec_space", "status", "test_cpu_exec_space_apu test_cpu_exec_space_ppuio"),
  ...folder("cpu_interrupts_v2", "status", "cpu_interrupts"),
  ...folder("cpu_interrupts_v2/rom_singles", "status", `1-cli_latency 2-nmi_and_brk 3-nmi_and_irq 4-irq_and_dma
    5-branch_delays_irq`),
  ...folder("cpu_reset", "status", "ram_after_reset registers"),
  ...folder("cpu_timing_test6", "word", "cpu_timing_test"),
  ...folder("instr_misc", "status", "instr_misc"),
  ...folder("instr_misc/rom_singles", "status", "01-abs_x_wrap 02-branch_wrap 03-dummy_reads 04-dummy_reads_apu"),
  ...folder("instr_test-v5", "status", "all_instrs official_only"),
  ...folder("instr_test-v5/rom_singles", "status", `01-basics 02-implied 03-immediate 04-zero_page 05-zp_xy
    06-absolute 07-abs_xy 08-ind_x 09-ind_y 10-branches 11-stack 12-jmp_jsr 13-rts 14-rti 15-brk 16-special`),
  ...folder("instr_timing", "status", "instr_timing"),
  ...folder("instr_timing/rom_singles", "status", "1-instr_timing 2-branch_timing"),
  ...folder("mmc3_test_2/rom_singles", "status", "1-clocking 2-details 3-A12_clocking 4-scanline_timing 5-MMC3"),
  ...folder("oam_read", "status", "oam_read"),
  ...folder("oam_stress", "status", "oam_stress"),
  ...folder("pal_apu_tests", "word", APU_2005, "pal"),
  ...folder("ppu_open_bus", "status", "ppu_open_bus"),
  ...folder("ppu_read_buffer", "status", "test_ppu_read_buffer"),
  ...folder("ppu_vbl_nmi", "status", "ppu_vbl_nmi"),
  ...folder("ppu_vbl_nmi/rom_singles", "status", `01-vbl_basics 02-vbl_set_time 03-vbl_clear_time 04-nmi_control
    05-nmi_timing 06-suppression 07-nmi_on_timing 08-nmi_off_timing 09-even_odd_frames 10-even_odd_timing`),
  ...folder("sprdma_and_dmc_dma", "status", "sprdma_and_dmc_dma sprdma_and_dmc_dma_512"),
  ...folder("sprite_hit_tests_2005.10.05", "word", `01.basics 02.alignment 03.corners 04.flip 05.left_clip
    06.right_edge 07.screen_bottom 08.double_height 09.timing_basics 10.timing_order 11.edge_timing`),
  ...folder("sprite_overflow_tests", "word", "1.Basics 2.Details 3.Timing 4.Obscure 5.Emulator"),
  ...folder("vbl_nmi_timing", "word", `1.frame_basics 2.vbl_timing 3.even_odd_frames 4.vbl_clear_timing
    5.nmi_suppression 6.nmi_disable 7.nmi_timing`),
];
