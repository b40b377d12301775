/* QEMU's mps2-an386 has 4 MiB of each. The images measure what they use of it. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 1024K
  RAM : ORIGIN = 0x20000000, LENGTH = 512K
}
