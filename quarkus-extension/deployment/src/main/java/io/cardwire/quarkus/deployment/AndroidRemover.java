package io.cardwire.quarkus.deployment;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Reduces jSerialComm's {@code AndroidPort} to the signatures that {@code SerialPort} refers to. Quarkus links every
 * reachable class at build time, and the original does not link without Android's classes.
 */
final class AndroidRemover extends ClassVisitor {
    private static final String REFUSAL = Type.getInternalName(UnsupportedOperationException.class);

    AndroidRemover(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitInnerClass(String name, String outerName, String innerName, int access) {
        // Dropped: the inner classes extend Android's.
    }

    @Override
    public @Nullable FieldVisitor visitField(
            int access, String name, String descriptor, String signature, Object value) {
        return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        if ((access & Opcodes.ACC_PUBLIC) == 0 || descriptor.contains("Landroid/")) {
            return null;
        }
        MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
        if ((access & Opcodes.ACC_ABSTRACT) == 0) {
            method.visitCode();
            method.visitTypeInsn(Opcodes.NEW, REFUSAL);
            method.visitInsn(Opcodes.DUP);
            method.visitMethodInsn(Opcodes.INVOKESPECIAL, REFUSAL, "<init>", "()V", false);
            method.visitInsn(Opcodes.ATHROW);
            method.visitMaxs(2, Type.getArgumentsAndReturnSizes(descriptor) >> 2);
        }
        method.visitEnd();
        return null; // skips the original body
    }
}
