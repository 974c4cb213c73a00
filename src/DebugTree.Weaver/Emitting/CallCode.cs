using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Emits what every kind of method begins with, and what its <c>ref</c> and <c>out</c> parameters end with.
/// <code>
/// call = TracedCall.Begin(ref field, "Type.Method", "Method,a,b", file, line);   // null while disabled
/// if (call != null) { call.Show(a); call.Show(b); call.Enter(); }          // or Keep(), in a state machine's stub
/// </code>
/// </summary>
internal sealed class CallCode(MethodDefinition method, ModuleKit kit, VariableDefinition call)
{
    private readonly ValueCode _values = new(kit.Api, Snippet.Load(call));
    private readonly HiddenValues _hidden = new(method);

    private List<ParameterDefinition> Shown => field ??= [.. method.Parameters.Where(IsShown)];

    public static bool ShowsResult(MethodDefinition method) => !new HiddenValues(method).HidesResult;

    /// <param name="then">What ends the label.</param>
    public Snippet Beginning(MethodReference then)
    {
        var source = SourceLines.FirstOf(method);
        var site = new Snippet()
            .Add(OpCodes.Ldsflda, kit.Fields.Add())
            .Push(MethodNames.Of(method))
            .Push(SignatureText.Of(method, Shown, _hidden))
            .Push(source?.Document.Url)
            .Push(source?.StartLine ?? 0);
        if (kit.Recipient == Recipient.Run)
            site.Push((int)kit.Chosen[method].Role).Push(kit.Chosen[method].Expected);

        return site
            .Call(kit.Api.Begin)
            .Add(OpCodes.Stloc, call)
            .If(Snippet.Load(call), code =>
            {
                foreach (var parameter in Shown)
                    ShowArgument(code, parameter);
                code.Push(Snippet.Load(call)).Call(then);
            });
    }

    /// <summary><c>call.After(1); call.ShowRef(ref b);</c></summary>
    public void ShowChanged(Snippet code)
    {
        foreach (var parameter in Shown.Where(IsShownAgain))
        {
            code.Push(Snippet.Load(call)).Push(Shown.IndexOf(parameter)).Call(kit.Api.After);
            _values.ShowTarget(code, ReferenceOf(parameter)!, Snippet.Load(parameter), mayChange: false);
        }
    }

    public void ShowResult(Snippet code, VariableDefinition result)
    {
        if (_hidden.HidesResult)
            return;

        if (result.VariableType is ByReferenceType reference && !kit.UsesRawMemory)
            _values.ShowTarget(code, reference, Snippet.Load(result), mayChange: false);
        else
            _values.Show(code, result.VariableType, Snippet.Load(result));
    }

    private static ByReferenceType? ReferenceOf(ParameterDefinition parameter) =>
        ValueCode.Bare(parameter.ParameterType) as ByReferenceType;

    private static bool IsOut(ParameterDefinition parameter) => parameter.IsOut && !parameter.IsIn;

    // A local function gets the variables that it captures through a parameter without a name.
    private static bool HoldsCaptures(ParameterDefinition parameter) =>
        MethodNames.IsClosure(parameter.ParameterType.GetElementType());

    private bool IsShown(ParameterDefinition parameter) => !_hidden.Hides(parameter) && !HoldsCaptures(parameter);

    private void ShowArgument(Snippet code, ParameterDefinition parameter)
    {
        if (ReferenceOf(parameter) is not { } reference)
            _values.Show(code, parameter.ParameterType, Snippet.Load(parameter));
        else if (IsOut(parameter))
            _values.ShowText(code, "out");
        else if (CanRead(parameter))
            _values.ShowTarget(code, reference, Snippet.Load(parameter), IsShownAgain(parameter));
        else
            _values.ShowText(code, ValueCode.NameOf(reference));
    }

    private bool CanRead(ParameterDefinition parameter) => !kit.UsesRawMemory || RawMemory.IsSurelyRead(method, parameter);

    private bool IsShownAgain(ParameterDefinition parameter)
    {
        var isReadOnly = parameter.IsIn && !parameter.IsOut;
        if (isReadOnly || ReferenceOf(parameter) is not { } reference)
            return false;
        if (!ValueCode.CanBeTypeArgument(ValueCode.Bare(reference.ElementType)))
            return false;

        // It would then point to something else.
        var isReassigned = method.Body.Instructions.Any(each => each.OpCode == OpCodes.Starg && each.Operand == parameter);
        return !isReassigned && (IsOut(parameter) || CanRead(parameter));
    }
}
