using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.Values;

/// <summary>
/// Names members, parameters and delegates as a label does. Only the runtime's own objects are asked anything: any
/// other may be the user's subclass, or wrap one.
/// </summary>
internal static class ReflectionText
{
    private const string Unknown = "?";

    private static readonly ConditionalWeakTable<object, string> Texts = new();
    private static readonly ConditionalWeakTable<MethodInfo, string> Targets = new();

    public static bool Includes(Type type) => type.Assembly == typeof(object).Assembly && type.Name
        is "RuntimeMethodInfo" or "RuntimeConstructorInfo" or "RuntimePropertyInfo" or "RuntimeEventInfo"
        or "RtFieldInfo" or "MdFieldInfo" or "RuntimeParameterInfo" or "RuntimeAssembly" or "RuntimeModule"
        or "RuntimeCustomAttributeData";

    public static string Of(object value) => Texts.GetValue(value, Describe);

    /// <returns>Null for code that was made at run time, and under Native AOT, where asking may throw.</returns>
    public static string? OfDelegate(object value)
    {
        if (!FieldReader.HasJit || ((Delegate)value).Method is not { } method || !Includes(method.GetType()))
            return null;
        if (method.DeclaringType is null)
            return null;

        var name = Targets.GetValue(method, TargetOf);
        return HasSeveralTargets(value) ? name + " and others" : name;
    }

    /// <summary>A member's own name, whoever made the object.</summary>
    public static string NameOf(MemberInfo? member) => member switch
    {
        Type type when type.GetType().FullName == "System.RuntimeType" => TypeNames.Of(type),
        not null when Includes(member.GetType()) => member.Name,
        _ => Unknown,
    };

    /// <summary>The same after the name of its type.</summary>
    public static string FullNameOf(MemberInfo member) =>
        Includes(member.GetType()) && member.DeclaringType is { } type
            ? $"{TypeNames.Of(type)}.{member.Name}"
            : NameOf(member);

    private static string Describe(object value) => value switch
    {
        ConstructorInfo { IsStatic: false } constructor =>
            $"new {NameOf(constructor.DeclaringType)}({ParametersOf(constructor)})",
        MethodInfo { IsGenericMethod: true } method =>
            $"{FullNameOf(method)}<{TypeArgumentsOf(method)}>({ParametersOf(method)})",
        MethodBase method => $"{FullNameOf(method)}({ParametersOf(method)})",
        MemberInfo member => FullNameOf(member),
        ParameterInfo parameter => $"{TypeOf(parameter)} {parameter.Name}".TrimEnd(),
        Assembly assembly => assembly.FullName?.Split(',')[0] ?? Unknown,
        Module module => module.ScopeName,
        _ => $"[{NameOf(((CustomAttributeData)value).AttributeType)}]",
    };

    private static string TypeArgumentsOf(MethodInfo method) =>
        string.Join(", ", method.GetGenericArguments().Select(NameOf));

    private static string ParametersOf(MethodBase method) => string.Join(", ", method.GetParameters().Select(TypeOf));

    private static string TypeOf(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        if (!type.IsByRef)
            return TypeNames.Of(type);

        var modifier = parameter switch
        {
            { IsOut: true, IsIn: false } => "out",
            { IsOut: false, IsIn: true } => "in",
            _ => "ref",
        };
        return $"{modifier} {TypeNames.Of(type.GetElementType()!)}";
    }

    // The compiler names a lambda <Load>b__0_1 and a local function <Load>g__Check|0_1. Either may be in a closure.
    private static string TargetOf(MethodInfo method)
    {
        var type = method.DeclaringType!;
        while (type.Name[0] == '<' && type.DeclaringType is { } outer)
            type = outer;

        var name = method.Name;
        var lambda = name.IndexOf(">b__", StringComparison.Ordinal);
        var end = lambda >= 0 ? lambda : name.IndexOf(">g__", StringComparison.Ordinal);
        if (end < 0)
            return $"{type.Name.Split('`')[0]}.{name}";

        var around = name.Substring(0, end).Trim('<', '>', '$', '.');
        var own = lambda >= 0 ? "lambda" : name.Substring(end + ">g__".Length).Split('|')[0];
        return $"{type.Name.Split('`')[0]}.{around}.{own}";
    }

#if NET9_0_OR_GREATER
    private static bool HasSeveralTargets(object value) => !((Delegate)value).HasSingleTarget;
#else
    // GetInvocationList would copy all of them.
    private static bool HasSeveralTargets(object value) =>
        MemberReader.FindField(typeof(MulticastDelegate), "_invocationList")?.GetValue(value) is object[];
#endif
}
