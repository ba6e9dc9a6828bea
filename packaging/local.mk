EXTRA_DIST += run LICENSE setup.cfg packaging/count-tests.awk packaging/packages.sh \
    packaging/sew.pc.in

pkgconfigdir = $(libdir)/pkgconfig

# Written when it is installed, since `make install prefix=...` may still change the paths.
# sew_reference.h hands out Arb's types, so Arb's libraries are public. Outside the system's own
# folders a program needs the run path to find libsew.
install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(pkgconfigdir)'
	case '$(libdir)' in /usr/lib*|/lib*) rpath= ;; *) rpath='-Wl,-rpath,$${libdir}' ;; esac; \
	sed -e 's|@''prefix@|$(prefix)|; s|@''libdir@|$(libdir)|; s|@''includedir@|$(includedir)|' \
	    -e "s|@version@|$(VERSION)|; s|@rpath@|$$rpath|; s|@cppflags@|$(SEW_INCLUDE_PATHS)|" \
	    -e 's|@''libs@|$(SEW_LIBRARY_PATHS) $(SEW_LIBS)|' \
	    $(srcdir)/packaging/sew.pc.in >'$(DESTDIR)$(pkgconfigdir)/sew.pc'
	chmod 644 '$(DESTDIR)$(pkgconfigdir)/sew.pc'

uninstall-local:
	rm -f '$(DESTDIR)$(pkgconfigdir)/sew.pc'
