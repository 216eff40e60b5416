package io.cardwire.acceptance;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a program can compile against: the public classes outside {@code internal} packages, as lines of text. */
final class JavaSurface {
    static final List<Class<?>> CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("io.cardwire").stream()
                    .filter(type -> !type.getName().matches("io\\.cardwire\\.(app|quarkus|testing)\\..*"))
                    // Camel generates the configurers and URI factories, for itself.
                    .filter(type -> !type.getName().matches(".*(\\.internal\\..*|Configurer|UriFactory)"))
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(JavaSurface::isVisible)
                    .toList();

    private JavaSurface() {}

    static Stream<String> facts(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add(type.isEnum() ? "is an enum" : type.isInterface() ? "is an interface" : "is a class");
        if (isExtensible(type)) {
            // One line for all, as a further abstract method would break the subclasses that exist.
            facts.add("can be extended by implementing " + abstractMethods(type));
        }
        supertypes(type)
                .filter(parent -> isVisible(parent) && !isInternal(parent))
                .forEach(parent -> facts.add("is a " + parent.getName()));
        members(type).forEach(member -> facts.add(signature(type, member)));
        return facts.stream()
                .map(fact -> type.getName() + ": " + fact)
                .map(line -> line.replaceAll("java\\.lang\\.|java\\.util\\.|io\\.cardwire\\.", ""))
                .distinct();
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("io.cardwire.");
    }

    private static boolean isInternal(Class<?> type) {
        return isOurs(type) && type.getName().contains(".internal.");
    }

    private static boolean isExtensible(Class<?> type) {
        return type.isInterface()
                || (!Modifier.isFinal(type.getModifiers())
                        && Stream.of(type.getDeclaredConstructors()).anyMatch(maker -> isOffered(maker, true)));
    }

    /** Leaves out the interfaces that only another project's classes name: they are that project's promise. */
    private static Stream<Class<?>> supertypes(Class<?> type) {
        Stream<Class<?>> interfaces = isOurs(type) ? Stream.of(type.getInterfaces()) : Stream.of();
        return Stream.concat(Stream.<Class<?>>of(type.getSuperclass()), interfaces)
                .filter(parent -> parent != null && parent != Object.class)
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static Stream<Member> members(Class<?> type) {
        Stream<Member> inherited = supertypes(type)
                .filter(JavaSurface::isOurs)
                .flatMap(parent -> declared(parent, isExtensible(type) && !isInternal(parent)))
                // Users cannot call what takes or gives an internal type.
                .filter(member -> !signature(type, member).contains(".internal."))
                .filter(member -> !(member instanceof Method method && isOverridden(type, method)));
        Stream<Member> constructors =
                Stream.<Member>of(type.getDeclaredConstructors()).filter(maker -> isOffered(maker, true));
        return Stream.of(constructors, declared(type, isExtensible(type)), inherited)
                .flatMap(members -> members)
                .filter(member -> !member.getName().matches("equals|hashCode|toString|values|valueOf")
                        || (member.getName().equals("values") && !type.isEnum()));
    }

    private static Stream<Member> declared(Class<?> type, boolean withProtected) {
        return Stream.<Member>concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredFields()))
                .filter(member -> isOffered(member, withProtected));
    }

    private static boolean isOffered(Member member, boolean withProtected) {
        int visible = Modifier.PUBLIC | (withProtected ? Modifier.PROTECTED : 0);
        return (member.getModifiers() & visible) != 0 && !member.isSynthetic();
    }

    private static boolean isOverridden(Class<?> type, Method inherited) {
        return Stream.concat(Stream.of(type), supertypes(type))
                .filter(other -> other != inherited.getDeclaringClass()
                        && inherited.getDeclaringClass().isAssignableFrom(other))
                .flatMap(other -> Stream.of(other.getDeclaredMethods()))
                .anyMatch(method -> !method.isBridge()
                        && method.getName().equals(inherited.getName())
                        && List.of(method.getParameterTypes()).equals(List.of(inherited.getParameterTypes())));
    }

    private static List<String> abstractMethods(Class<?> type) {
        return members(type)
                .filter(member -> Modifier.isAbstract(type.getModifiers()))
                .filter(member -> member instanceof Method && Modifier.isAbstract(member.getModifiers()))
                .map(member -> member.getName() + parameters((Method) member))
                .sorted()
                .toList();
    }

    private static String signature(Class<?> type, Member member) {
        int relevant = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
        String modifiers = Modifier.toString(member.getModifiers() & relevant);
        if (member instanceof Field field) {
            return modifiers + " " + field.getGenericType().getTypeName() + " " + field.getName() + constant(field);
        }
        Executable call = (Executable) member;
        String head = call instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : "new";
        String thrown = call.getExceptionTypes().length == 0 ? "" : " throws " + names(call.getGenericExceptionTypes());
        boolean overridable = call instanceof Method
                && isExtensible(type)
                && (call.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0;
        return modifiers + " " + head + parameters(call) + thrown + (overridable ? ", overridable" : "");
    }

    private static String parameters(Executable call) {
        return "(" + names(call.getGenericParameterTypes()) + (call.isVarArgs() ? "..." : "") + ")";
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
    }

    /** Compilers copy a constant's value into the program that uses it. */
    private static String constant(Field field) {
        boolean copied = field.getType().isPrimitive() || field.getType() == String.class;
        try {
            return copied && Modifier.isStatic(field.getModifiers()) ? " = " + field.get(null) : "";
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }
}
