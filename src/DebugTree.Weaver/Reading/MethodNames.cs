using System.Text;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Recovers the source names of methods and types from the compiler's generated names.</summary>
internal static class MethodNames
{
    /// <summary>As in <c>Orders.Load</c>, <c>Orders.Load.lambda</c> or <c>new Orders</c>.</summary>
    public static string Of(MethodDefinition method)
    {
        var owner = SourceTypeOf(method);
        var type = Of(owner);
        return method.Name switch
        {
            ".ctor" => $"new {type}",
            ".cctor" => $"static {type}",
            _ => Dotted(method),
        };
    }

    /// <summary>The same, but a constructor is <c>Orders.Orders</c>.</summary>
    public static string Dotted(MethodDefinition method) => $"{Of(SourceTypeOf(method))}.{WithoutType(method)}";

    /// <summary>The same after its namespace, as a pattern names it.</summary>
    public static string WithNamespace(MethodDefinition method)
    {
        var outermost = method.DeclaringType;
        while (outermost.DeclaringType is { } outer)
            outermost = outer;
        return outermost.Namespace.Length == 0 ? Dotted(method) : $"{outermost.Namespace}.{Dotted(method)}";
    }

    /// <summary>As in <c>Load</c>, <c>Load.lambda</c>, <c>Total.get</c> or <c>operator+</c>.</summary>
    public static string WithoutType(MethodDefinition method) => OwnName(method.Name, SourceTypeOf(method));

    /// <summary>With the types that it is nested in, and without its namespace and type parameters.</summary>
    public static string Of(TypeReference type)
    {
        var name = type.Name.Split('`')[0];

        // A file-local type is <File>F0123__Name.
        if (name.StartsWith('<') && name.Contains(">F", StringComparison.Ordinal))
            name = name[(name.IndexOf("__", name.IndexOf('>'), StringComparison.Ordinal) + 2)..];
        return type.DeclaringType is { } outer && !type.IsGenericParameter ? $"{Of(outer)}.{name}" : name;
    }

    public static bool IsLambda(MethodReference method) =>
        method.Name.StartsWith("_Lambda$__", StringComparison.Ordinal) || IsGeneratedAs(method, "b__");

    public static bool IsLocalFunction(MethodReference method) => IsGeneratedAs(method, "g__");

    public static bool IsTopLevelMain(MethodReference method) => method.Name == "<Main>$";

    /// <summary>Whether the compiler made the type to hold lambdas, or the variables that they capture.</summary>
    public static bool IsClosure(TypeReference type) =>
        type.Name.StartsWith("<>c", StringComparison.Ordinal)
        || type.Name.StartsWith("_Closure$__", StringComparison.Ordinal);

    /// <summary>The type that declares the method in the source.</summary>
    public static TypeDefinition SourceTypeOf(MethodDefinition method)
    {
        var type = method.DeclaringType;
        while (IsClosure(type) && type.DeclaringType is { } outer)
            type = outer;
        return type;
    }

    private static string OwnName(string name, TypeDefinition owner)
    {
        if (name is ".ctor" or ".cctor")
            return owner.Name.Split('`')[0];
        if (name.StartsWith("_Lambda$__", StringComparison.Ordinal))
            return "lambda";
        if (Split(name) is not var (outer, rest))
            return MemberName(AfterInterface(name), owner);

        var text = new StringBuilder(OwnName(outer, owner));
        if (rest.StartsWith("b__", StringComparison.Ordinal))
            text.Append(".lambda");
        else if (rest.StartsWith("g__", StringComparison.Ordinal))
            text.Append('.').Append(rest[3..].Split('|')[0]);
        return text.ToString();
    }

    private static bool IsGeneratedAs(MethodReference method, string kind) =>
        Split(method.Name) is (_, var rest) && rest.StartsWith(kind, StringComparison.Ordinal);

    private static string MemberName(string name, TypeDefinition owner)
    {
        if (name.Split('_', 2) is not [("get" or "set" or "add" or "remove") and var keyword, var member])
            return Operators.SourceName(name) ?? name;

        var isAccessor = Accessors.OwnersIn(owner).Any(each => AfterInterface(each) == member);
        return isAccessor ? $"{member}.{keyword}" : name;
    }

    // An explicit implementation is named for its interface too. Within a generated name, dashes stand for the dots.
    private static string AfterInterface(string name) => name[(name.LastIndexOfAny(['.', '-']) + 1)..];

    /// <summary>Splits a generated name, <c>&lt;Outer&gt;rest</c>. The outer name may have brackets too.</summary>
    private static (string Outer, string Suffix)? Split(string name)
    {
        var close = name.LastIndexOf('>');
        return name.StartsWith('<') && close > 0 ? (name[1..close], name[(close + 1)..]) : null;
    }
}
