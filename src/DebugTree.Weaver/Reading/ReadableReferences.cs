using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// Which <c>ref</c> parameters and results are known to point to a variable. In a module that uses
/// <see cref="RawMemory"/>, that takes every way to them to start at one. Callers in other assemblies cannot be seen,
/// so they are trusted only with a type that holds references, since that cannot lie in unmanaged memory, and only if
/// the module never takes the parameter for the start of a buffer.
/// </summary>
internal sealed class ReadableReferences
{
    private const string InternalsVisibleTo = "System.Runtime.CompilerServices.InternalsVisibleToAttribute";

    private readonly HashSet<object> _doubtful = [];

    /// <summary>The bodies must still be as the compiler wrote them.</summary>
    /// <param name="isNeeded">False if no method is rewritten, so that none has to be read.</param>
    public ReadableReferences(ModuleDefinition module, bool isNeeded)
    {
        MayBeRaw = isNeeded && RawMemory.IsUsedBy(module);
        if (!MayBeRaw)
            return;

        var flow = new ReferenceFlow();
        var methods =
            module.GetTypes().SelectMany(static type => type.Methods).Where(static each => each.HasBody).ToList();
        foreach (var method in methods)
            new ReferenceScanner(method, flow).Scan();
        foreach (var method in methods)
            AddIndirectCalls(method, flow);

        var buffers = flow.LeadingTo(ReferenceFlow.Buffer);
        var hasFriends = module.Assembly?.Has(InternalsVisibleTo) == true;
        foreach (var method in methods.Where(each => MayBeCalledFromOutside(each, hasFriends, flow)))
        {
            foreach (var parameter in ReferenceFlow.ReferencesOf(method))
            {
                if (buffers.Contains(parameter) || !HoldsReferences(TargetOf(parameter, method)))
                    flow.Add(ReferenceFlow.Unknown, parameter);
            }
        }

        _doubtful = flow.ReachedFrom(ReferenceFlow.Unknown);
    }

    /// <summary>Whether any reference of the module may point nowhere.</summary>
    public bool MayBeRaw { get; }

    /// <param name="parameter">One of the method's <c>ref</c> parameters, or <c>this</c>.</param>
    public bool CanRead(MethodDefinition method, ParameterDefinition parameter) =>
        !_doubtful.Contains(parameter) || RawMemory.IsSurelyRead(method, parameter);

    public bool IncludeResultOf(MethodDefinition method) => !_doubtful.Contains(method.MethodReturnType);

    private static void AddIndirectCalls(MethodDefinition method, ReferenceFlow flow)
    {
        var isVirtual = method.IsVirtual || method.HasOverrides;
        foreach (var parameter in ReferenceFlow.ReferencesOf(method))
        {
            foreach (var declaration in isVirtual ? method.Overrides.Append(method) : [])
                flow.Add(ReferenceFlow.VirtualPlace(declaration, parameter.Index), parameter);

            // A delegate of a virtual method calls any override, and one of a struct's method has a box of its own.
            if ((isVirtual || flow.IndirectTargets.Contains(method)) && parameter.Index >= 0)
                flow.Add(ReferenceFlow.Indirect, parameter);
        }
    }

    private static bool MayBeCalledFromOutside(MethodDefinition method, bool hasFriends, ReferenceFlow flow)
    {
        if (method.IsVirtual || method.HasOverrides || flow.IndirectTargets.Contains(method))
            return true;
        if (method.IsPrivate || method.Name.StartsWith('<'))
            return false;
        return hasFriends || (!method.IsAssembly && IsVisible(method.DeclaringType));
    }

    private static bool IsVisible(TypeDefinition type) => type.IsNested
        ? !type.IsNestedPrivate && !type.IsNestedAssembly && IsVisible(type.DeclaringType)
        : type.IsPublic;

    private static TypeReference TargetOf(ParameterDefinition parameter, MethodDefinition method) =>
        parameter.Index < 0
            ? method.DeclaringType
            : ((ByReferenceType)ValueCode.WithoutModifiers(parameter.ParameterType)).ElementType;

    private static bool HoldsReferences(TypeReference declared)
    {
        var type = ValueCode.WithoutModifiers(declared);
        if (type.IsPrimitive || type is GenericParameter or PointerType or FunctionPointerType or ByReferenceType)
            return false;
        if (!type.IsValueType)
            return true;

        var fields = type.Resolve()?.Fields ?? [];
        return fields.Any(static field => !field.IsStatic && HoldsReferences(field.FieldType));
    }
}
