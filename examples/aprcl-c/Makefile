# make JACOBI=/path/to/jacobi T=720720. This needs GMP, which is libgmp-dev on Debian.
JACOBI ?= jacobi
T ?= 720720
CFLAGS ?= -O2 -std=c99 -Wall -Wextra

aprcl: aprcl.c generated/settings $(wildcard $(JACOBI))
	"$(JACOBI)" generate --aprcl $(T) --bundle prover --lang c --out generated
	$(CC) $(CPPFLAGS) $(CFLAGS) -Igenerated aprcl.c generated/prover.c $(LDFLAGS) -lgmp -o $@

# This file changes whenever a setting does. The old program goes at once, so that a failed build cannot leave it behind.
export SETTINGS = $(JACOBI) $(T) $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
generated/settings: always
	@mkdir -p generated
	@echo "$$SETTINGS" | cmp -s - $@ || { rm -f aprcl; echo "$$SETTINGS" > $@; }

clean:
	rm -rf aprcl generated

.PHONY: always clean
