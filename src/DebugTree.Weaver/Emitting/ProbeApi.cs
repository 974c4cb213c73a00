using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>The members of <c>ProbedCall</c>, named through the runtime's own call, which derives from it.</summary>
internal sealed class ProbeApi(TypeReference call, TypeSystem types)
{
    private readonly Dictionary<string, MethodReference> _generic = [];

    public MethodReference At => field ??= Method("At", types.Int32);

    public MethodReference Returns => field ??= Method("Returns", types.Int32);

    public MethodReference Suspend => field ??= Method("Suspend");

    public MethodReference End => field ??= Method("End");

    public MethodReference Caught => field ??= Method("Caught", types.Object);

    public MethodReference BeginLocals => field ??= Declare("BeginLocals", types.Boolean, hasThis: true, []);

    public MethodReference EndLocals => field ??= Method("EndLocals");

    public MethodReference NumberIs => field ??= Method("NumberIs", types.Int32, types.String, types.Int64);

    public MethodReference ObjectIs => field ??= Method("ObjectIs", types.Int32, types.String, types.Object);

    public MethodReference StoreNumber =>
        field ??= Method("StoreNumber", types.Int32, types.String, types.Int64, types.Int64);

    public MethodReference StoreObject =>
        field ??= Method("StoreObject", types.Int32, types.String, types.Object, types.Object);

    public MethodReference Step => field ??= Method("Step", types.Int32, types.String, types.Int32, types.Int32);

    public MethodReference Turn => field ??= Method("Turn", types.Int32, types.Int32);

    public MethodReference Null => field ??= Declare("Null", types.Void, hasThis: false, [types.String, types.String]);

    public MethodReference IsNull(TypeReference type) =>
        Generic(Declare("IsNull", types.Boolean, hasThis: false, []), type, static item => new ByReferenceType(item));

    /// <summary><c>SpanIs</c> or <c>ReadOnlySpanIs</c>, with the module's own span type reference.</summary>
    public MethodReference SpanIs(GenericInstanceType span) => Generic(
        Method(span.Name.Split('`')[0] + "Is", types.Int32, types.String),
        span.GenericArguments[0],
        item => new GenericInstanceType(span.ElementType) { GenericArguments = { item } });

    private GenericInstanceMethod Generic(
        MethodReference method, TypeReference argument, Func<TypeReference, TypeReference> lastParameter)
    {
        if (_generic.TryAdd(method.Name, method))
        {
            var item = new GenericParameter("T", method);
            method.GenericParameters.Add(item);
            method.Parameters.Add(new ParameterDefinition(lastParameter(item)));
        }

        return new GenericInstanceMethod(_generic[method.Name]) { GenericArguments = { argument } };
    }

    private MethodReference Method(string name, params TypeReference[] parameters) =>
        Declare(name, types.Void, hasThis: true, parameters);

    private MethodReference Declare(string name, TypeReference returns, bool hasThis, TypeReference[] parameters)
    {
        var method = new MethodReference(name, returns, call) { HasThis = hasThis };
        foreach (var type in parameters)
            method.Parameters.Add(new ParameterDefinition(type));
        return method;
    }
}
