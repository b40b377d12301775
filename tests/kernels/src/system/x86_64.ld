/* A flat image, which the script `bochs` puts in memory at 1 MiB. */
SECTIONS {
    . = 1M;
    .text : { KEEP(*(.boot)) *(.text .text.*) }
    .rodata : { *(.rodata .rodata.* .gcc_except_table .gcc_except_table.*) }
    .data : { *(.data .data.* .got .got.*) }
    .bss : ALIGN(64) { bss_start = .; *(.bss .bss.*) . = ALIGN(16); }
    bss_words = SIZEOF(.bss) / 8;
    stack_top = . + 8M;
    /DISCARD/ : { *(.eh_frame .eh_frame_hdr .note.*) }
}
