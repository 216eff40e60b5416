package io.cardwire.device.file;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Keeps other users out of a file or folder: by its mode, or on Windows by its access list. */
public final class OwnerOnly {
    public static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

    private static final Set<PosixFilePermission> FOLDER = PosixFilePermissions.fromString("rwx------");
    private static final Set<PosixFilePermission> FILE = PosixFilePermissions.fromString("rw-------");

    private OwnerOnly() {}

    public static void createFolder(Path folder) throws IOException {
        if (POSIX) {
            Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(FOLDER));
        } else {
            restrictFolder(Files.createDirectory(folder));
        }
    }

    /** Fails if the file exists. */
    public static void createFile(Path file) throws IOException {
        if (POSIX) {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(FILE));
        } else {
            admitOnlyOwner(Files.createFile(file));
        }
    }

    public static void restrictFolder(Path folder) throws IOException {
        if (!POSIX) {
            admitOnlyOwner(folder, AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT);
        } else if (!Files.getPosixFilePermissions(folder).equals(FOLDER)) {
            Files.setPosixFilePermissions(folder, FOLDER);
        }
    }

    /** Replaces the whole list, since one that is given at creation may be merged with the parent's. */
    private static void admitOnlyOwner(Path path, AclEntryFlag... inheritance) throws IOException {
        AclFileAttributeView access = Files.getFileAttributeView(path, AclFileAttributeView.class);
        Set<UserPrincipal> admitted = new LinkedHashSet<>(List.of(access.getOwner()));
        try {
            // What an elevated program makes belongs to Administrators, which would lock its user out afterwards.
            admitted.add(path.getFileSystem()
                    .getUserPrincipalLookupService()
                    .lookupPrincipalByName(System.getProperty("user.name")));
        } catch (UserPrincipalNotFoundException e) {
            // A service's account may have no such name, and is the owner.
        }
        access.setAcl(admitted.stream()
                .map(user -> AclEntry.newBuilder()
                        .setType(AclEntryType.ALLOW)
                        .setPrincipal(user)
                        .setPermissions(AclEntryPermission.values())
                        .setFlags(inheritance)
                        .build())
                .toList());
    }
}
