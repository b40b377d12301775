# From real mode straight to long mode. The CPU arrives at ffff:0010, which is 1 MiB.
.pushsection .boot, "ax"
.code16
.globl _start
_start:
    lgdtl %cs:(segments - _start + 0x10)
    mov $top_table, %eax
    mov %eax, %cr3
    mov $0x40620, %eax          # OSXSAVE, OSXMMEXCPT, OSFXSR, PAE
    mov %eax, %cr4
    mov $0xc0000080, %ecx       # EFER
    rdmsr
    or $0x100, %eax             # LME
    wrmsr
    mov $0x80000023, %eax       # PG, NE, MP, PE
    mov %eax, %cr0
    ljmpl $8, $long_mode

.code64
long_mode:
    # Bochs 2.7 loads the image in one piece, but hands out its memory in the order of first use.
    mov $_start, %esi
1:  mov (%rsi), %eax
    add $4096, %esi
    cmp $bss_start, %esi
    jb 1b

    # Turn on every vector register that the CPU has.
    mov $0xd, %eax
    xor %ecx, %ecx
    cpuid
    and $0xe7, %eax
    xor %ecx, %ecx
    xor %edx, %edx
    xsetbv

    mov $bss_start, %edi
    mov $bss_words, %ecx
    xor %eax, %eax
    rep stosq
    mov $stack_top, %esp
    call {start}

# The unused first descriptor holds the table's limit and address. The second is for 64-bit code.
.balign 8
segments:
    .word 15
    .long segments
    .word 0
    .quad 0x00209b0000000000

# The first GiB maps to itself, in pages of 2 MiB.
.balign 4096
top_table:
    .quad middle_table + 3
    .fill 511, 8
middle_table:
    .quad pages + 3
    .fill 511, 8
pages:
    .set page, 0
    .rept 512
    .quad page << 21 | 0x83
    .set page, page + 1
    .endr

# What the host's `core` and `alloc` expect of a C library.
.globl memcpy, memmove, memset, memcmp, bcmp, rust_eh_personality, _Unwind_Resume
memmove:
    mov %rdi, %rax
    sub %rsi, %rax
    cmp %rdx, %rax
    jae memcpy
    lea -1(%rdi, %rdx), %rdi
    lea -1(%rsi, %rdx), %rsi
    mov %rdx, %rcx
    std
    rep movsb
    cld
    lea 1(%rdi), %rax
    ret
# Bochs takes a step for each repetition, so these go by words.
memcpy:
    mov %rdi, %rax
    mov %rdx, %rcx
    shr $3, %rcx
    rep movsq
    mov %edx, %ecx
    and $7, %ecx
    rep movsb
    ret
memset:
    mov %rdi, %r8
    movzbl %sil, %eax
    movabs $0x0101010101010101, %rcx
    imul %rcx, %rax
    mov %rdx, %rcx
    shr $3, %rcx
    rep stosq
    mov %edx, %ecx
    and $7, %ecx
    rep stosb
    mov %r8, %rax
    ret
memcmp:
bcmp:
    mov %rdx, %rcx
    xor %eax, %eax
    repe cmpsb
    je 1f
    sbb %eax, %eax
    or $1, %eax
    neg %eax
1:  ret
# Nothing unwinds.
rust_eh_personality:
_Unwind_Resume:
    ud2
.popsection
