using System.Collections;
using System.Collections.Specialized;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.Values;

/// <summary>Cached facts about a type. A member that trimming has removed counts as missing.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A missing member has a fallback.")]
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "A missing member has a fallback.")]
internal sealed class TypeShape
{
    // Weak, so that a plugin's types can still be unloaded.
    private static readonly ConditionalWeakTable<Type, TypeShape> Known = new();

    private StrongBox<DisplayTemplate?>? _display;
    private StrongBox<FrameworkView?>? _view;

    private TypeShape(Type type)
    {
        Type = type;
        Kind = KindOf(type);
        TextPrintsSecrets =
            Lineage(type).Any(static each => each.Name is "DbConnectionStringBuilder" or nameof(NameValueCollection));
        HasKeysOfUrl = Kind == ValueKind.Dictionary
            && Lineage(type).Concat(type.GetInterfaces()).Any(HoldsPartOfRequest);
        HasOwnText = TextOwner(type) is { } owner && owner != typeof(object) && owner != typeof(ValueType);
    }

    public Type Type { get; }

    public ValueKind Kind { get; }

    /// <summary>Whether it overrides ToString.</summary>
    public bool HasOwnText { get; }

    /// <summary>Whether it is a dictionary whose ToString has every value, as a connection string's does.</summary>
    public bool TextPrintsSecrets { get; }

    /// <summary>The members that the compiler's ToString shows, in its order.</summary>
    public FieldOrProperty[] Printed => field ??= MemberReader.Printed(Type);

    /// <summary>The public members that can be read without running any code.</summary>
    public FieldOrProperty[] Stored => field ??= MemberReader.Stored(Type);

    /// <summary>Its <c>DebuggerDisplay</c>, if that can be filled in without running any code.</summary>
    public DisplayTemplate? Display => (_display ??= new(DisplayTemplate.Of(this))).Value;

    /// <summary>Null unless it is one of the framework's everyday types, an exception or a delegate.</summary>
    public FrameworkView? View => (_view ??= new(FrameworkViews.Of(this))).Value;

    /// <summary>Whether going through a collection runs only the framework's code.</summary>
    public bool HasFrameworkEnumerator =>
        !Lineage(Type).TakeWhile(static type => !IsFramework(type)).Any(DeclaresEnumerator);

    /// <summary>Whether it holds a query, route values or headers, where more names count as secret.</summary>
    public bool HasKeysOfUrl { get; }

    public DeclaredSecrets Secrets => field ??= new DeclaredSecrets(this);

    public PrivateSecrets PrivateSecrets => field ??= new PrivateSecrets(Type);

    public static TypeShape Of(object value) => OfType(value.GetType());

    public static TypeShape OfType(Type type) => Known.GetValue(type, static each => new TypeShape(each));

    /// <summary>Counts the compiler's own collections too.</summary>
    public static bool IsFramework(Type type) =>
        type.IsArray || IsCompilerCollection(type) || type.Namespace?.Split('.')[0] is "System" or "Microsoft";

    /// <summary>Whether the compiler has made the type for a collection expression.</summary>
    public static bool IsCompilerCollection(Type type) => type.Name.StartsWith("<>z__", StringComparison.Ordinal);

    /// <summary>The type itself, or else the nearest of its base types that is the framework's.</summary>
    public static Type FrameworkBaseOf(Type type) => Lineage(type).First(IsFramework);

    /// <summary>The type, then its base types.</summary>
    public static IEnumerable<Type> Lineage(Type type)
    {
        for (var each = type; each is not null; each = each.BaseType)
            yield return each;
    }

    /// <summary>A type's full name without type arguments, to identify it without loading its assembly.</summary>
    public static string? NameOf(Type type) => (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName;

    /// <summary>Whether it is an array whose items cannot be boxed. Only a function pointer has no name.</summary>
    public static bool IsPointerArray(Type type) =>
        type.IsArray && type.GetElementType() is { IsPointer: true } or { Name: "" };

    public static bool IsCompilerGenerated(MemberInfo? member) =>
        member?.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false) == true;

    private static ValueKind KindOf(Type type)
    {
        if (type.IsArray)
            return ValueKind.Collection;
        if (Scalars.IsScalar(type))
            return ValueKind.Scalar;
        if (DeferredValues.IsDeferred(type))
            return ValueKind.Deferred;
        if (KindOfPrinted(type) is { } kind)
            return kind;
        if (NameOf(type) == "System.Collections.Generic.KeyValuePair`2")
            return ValueKind.Pair;
        if (type.Namespace == "System" && type.Name.Split('`') is ["ValueTuple" or "Tuple", _])
            return ValueKind.Tuple;
        if (type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal))
            return ValueKind.Anonymous;
        if (IsPlainRecord(type))
            return ValueKind.Record;
        if (NameOf(type) is "System.Memory`1" or "System.ReadOnlyMemory`1")
            return ValueKind.Collection;
        return typeof(IEnumerable).IsAssignableFrom(type) ? SequenceKindOf(type) : ValueKind.Object;
    }

    // The libraries' types whose own ToString prints keys with their values.
    private static ValueKind? KindOfPrinted(Type type)
    {
        if (type.Namespace is "System.Text.Json.Nodes" or "Newtonsoft.Json.Linq")
            return ValueKind.Json;
        if (type.Namespace == "System.Text.Json" && type.Name is "JsonElement" or "JsonProperty" or "JsonDocument")
            return ValueKind.Json;

        // A claim's text is a line of the same form.
        var printsHeaders = Lineage(type).Any(static each => each.FullName
            is "System.Net.Http.Headers.HttpHeaders" or "System.Net.Http.HttpRequestMessage"
            or "System.Net.Http.HttpResponseMessage" or "System.Net.WebHeaderCollection"
            or "System.Security.Claims.Claim");
        return printsHeaders ? ValueKind.Headers : null;
    }

    private static bool HoldsPartOfRequest(Type type) =>
        type.Name is "IQueryCollection" or "IHeaderDictionary" or "RouteValueDictionary" or "HttpQSCollection";

    private static ValueKind SequenceKindOf(Type type)
    {
        var interfaces = type.GetInterfaces().Select(NameOf).ToList();
        if (interfaces.Exists(static name => name is "System.Linq.IGrouping`2" or "System.Linq.ILookup`2"))
            return ValueKind.Collection;

        // Some of LINQ's iterators pass for lists, and work each item out when it is asked for.
        var isQuery = type.Namespace == "System.Linq" || interfaces.Contains("System.Linq.IQueryable");
        if (isQuery || typeof(IEnumerator).IsAssignableFrom(type))
            return ValueKind.Sequence;
        if (typeof(NameValueCollection).IsAssignableFrom(type) || interfaces.Exists(IsDictionary))
            return ValueKind.Dictionary;

        // A user's type that has only a count may be a page or a query that loads its items on demand.
        var isStored = interfaces.Exists(IsCollection)
            || (IsFramework(type) && interfaces.Contains("System.Collections.Generic.IReadOnlyCollection`1"));
        return isStored || type.DeclaringType == typeof(CollectionReader) ? ValueKind.Collection : ValueKind.Sequence;
    }

    private static bool IsDictionary(string? name) => name
        is "System.Collections.IDictionary"
        or "System.Collections.Generic.IDictionary`2"
        or "System.Collections.Generic.IReadOnlyDictionary`2"
        or "Microsoft.AspNetCore.Http.IQueryCollection"
        or "Microsoft.AspNetCore.Http.IFormCollection";

    private static bool IsCollection(string? name) => name
        is "System.Collections.ICollection"
        or "System.Collections.Generic.ICollection`1"
        or "System.Collections.Generic.IReadOnlyList`1";

    // A hand-written PrintMembers is how a record hides a member, and so counts as a hand-written ToString.
    private static bool IsPlainRecord(Type type)
    {
        var toString = type.GetMethod(nameof(ToString), Type.EmptyTypes);
        if (typeof(IFormattable).IsAssignableFrom(type) || !IsCompilerGenerated(toString))
            return false;

        var methods = Lineage(type).SelectMany(static each => each.GetMethods(MemberReader.Declared));
        var printers = methods.Where(static method => method.Name == "PrintMembers").ToList();
        return printers.Count > 0 && printers.TrueForAll(IsCompilerGenerated);
    }

    private static Type? TextOwner(Type type) => type.GetMethod(nameof(ToString), Type.EmptyTypes)?.DeclaringType;

    // With its members trimmed away, a type that is the first to be enumerable must still have an enumerator of its
    // own.
    private static bool DeclaresEnumerator(Type type) =>
        !typeof(IEnumerable).IsAssignableFrom(type.BaseType)
        || type.GetMethods(MemberReader.Declared)
            .Any(static each => each.Name.EndsWith("GetEnumerator", StringComparison.Ordinal));
}
