# make JACOBI=/path/to/jacobi. This needs GMP, which is libgmp-dev on Debian.
JACOBI ?= jacobi
CFLAGS ?= -O2 -std=c99 -Wall -Wextra

aprcl: aprcl.c $(wildcard $(JACOBI))
	"$(JACOBI)" generate --aprcl 720720 --lang c --out generated
	$(CC) $(CPPFLAGS) $(CFLAGS) -Igenerated aprcl.c generated/*.c $(LDFLAGS) -lgmp -o $@

clean:
	rm -rf aprcl generated

.PHONY: clean
