using System.Reflection;

namespace DebugTree.RealCode;

/// <summary>
/// The JIT compiles a generic method only for given type arguments, so this looks for some that meet its constraints.
/// </summary>
internal static class TypeArguments
{
    private static readonly Type[] Common =
    [
        typeof(object), typeof(string), typeof(int), typeof(char), typeof(double),
        typeof(DayOfWeek), typeof(List<object>), typeof(Converter),
    ];

    /// <summary>A library's own types, the generic ones closed, after some common ones.</summary>
    public static Type[] Among(Type[] types)
    {
        Type[] plain = [.. Common, .. types.Where(static type => !type.ContainsGenericParameters)];
        var closed = types.Where(static type => type.IsGenericTypeDefinition)
            .Select(type => FirstThatFits(type.GetGenericArguments(), plain, type.MakeGenericType));
        return [.. plain, .. closed.OfType<Type>()];
    }

    /// <summary>Null if none fit.</summary>
    public static MethodBase Close(MethodBase method, Type[] candidates)
    {
        if (method.DeclaringType.IsGenericTypeDefinition)
        {
            var owner = method.DeclaringType;
            if (FirstThatFits(owner.GetGenericArguments(), candidates, owner.MakeGenericType) is not { } type)
                return null;
            method = MethodBase.GetMethodFromHandle(method.MethodHandle, type.TypeHandle);
        }

        return method.IsGenericMethodDefinition
            ? FirstThatFits(method.GetGenericArguments(), candidates, ((MethodInfo)method).MakeGenericMethod)
            : method;
    }

    private static T FirstThatFits<T>(Type[] parameters, Type[] candidates, Func<Type[], T> make)
        where T : class
    {
        const int MaxTries = 5000;
        var inferred = new List<Type>();
        IEnumerable<Type[]> combinations = [[]];
        foreach (var parameter in parameters)
        {
            // In "T : Parser<TState>", what fits T says what TState must be.
            var constraints = parameter.GetGenericParameterConstraints()
                .Where(static type => !type.ContainsGenericParameters);
            var choices = inferred.Concat(constraints).Concat(candidates).Distinct()
                .Where(candidate => MayFit(parameter, candidate)).Take(20).ToList();
            inferred.AddRange(
                choices.Take(1).SelectMany(Supertypes).SelectMany(static type => type.GenericTypeArguments));
            combinations = combinations.SelectMany(
                _ => choices, static (Type[] before, Type next) => (Type[])[.. before, next]);
        }

        foreach (var arguments in combinations.Take(MaxTries))
        {
            try
            {
                return make(arguments);
            }
            catch (ArgumentException)
            {
                // A constraint that MayFit cannot judge is not met.
            }
        }

        return null;
    }

    private static bool MayFit(Type parameter, Type candidate) =>
        !candidate.IsByRefLike && HasRightKind(parameter.GenericParameterAttributes, candidate)
            && parameter.GetGenericParameterConstraints().All(constraint => constraint.ContainsGenericParameters
            ? Supertypes(candidate).Any(type => type.Name == constraint.Name) || constraint.IsGenericParameter
            : constraint.IsAssignableFrom(candidate));

    private static bool HasRightKind(GenericParameterAttributes wanted, Type candidate)
    {
        if (candidate.IsValueType)
            return !wanted.HasFlag(GenericParameterAttributes.ReferenceTypeConstraint);

        return !wanted.HasFlag(GenericParameterAttributes.DefaultConstructorConstraint)
            || (!candidate.IsAbstract && candidate.GetConstructor([]) is not null);
    }

    private static IEnumerable<Type> Supertypes(Type type) =>
        type is null ? [] : [type, .. type.GetInterfaces(), .. Supertypes(type.BaseType)];

    /// <summary>Jint asks for such a type with a constructor, and has none itself.</summary>
    private sealed class Converter : Jint.Runtime.Interop.IObjectConverter
    {
        public bool TryConvert(Jint.Engine engine, object value, out Jint.Native.JsValue result) =>
            throw new NotSupportedException();
    }
}
