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
internal sealed class CallCode(MethodDefinition method, WeavingContext context, VariableDefinition call)
{
    private readonly ValueCode _values = new(context.Api, Snippet.Load(call));
    private readonly HiddenValues _hidden = new(method);

    private List<ParameterDefinition> Shown => field ??= [.. method.Parameters.Where(IsShown)];

    public static bool ShowsResult(MethodDefinition method) => !new HiddenValues(method).HidesResult;

    /// <param name="then">The method to call after the arguments: <c>Enter</c> or <c>Keep</c>.</param>
    public Snippet Beginning(MethodReference then)
    {
        var source = SourceLines.FirstOf(method);
        var fields = new ThisFieldsCode(method, context, _values);
        var detail = SignatureText.Of(context.Selected[method].Label.Detail);
        var site = new Snippet()
            .Add(OpCodes.Ldsflda, context.Fields.Add())
            .Push(MethodNames.Of(method))
            .Push(detail + SignatureText.Of(method, Shown, _hidden) + fields.Signature)
            .Push(source?.Document.Url)
            .Push(source?.StartLine ?? 0);
        if (context.Runtime == TargetRuntime.Run)
            site.Push((int)context.Selected[method].Role).Push(context.Selected[method].Expected);

        return site
            .Call(context.Api.Begin)
            .Add(OpCodes.Stloc, call)
            .If(Snippet.Load(call), code =>
            {
                foreach (var parameter in Shown)
                    ShowArgument(code, parameter);
                fields.Show(code);
                code.Push(Snippet.Load(call)).Call(then);
            });
    }

    /// <summary><c>call.After(1); call.ShowRef(ref b);</c></summary>
    public void ShowChanged(Snippet code)
    {
        foreach (var parameter in Shown.Where(IsShownAgain))
        {
            code.Push(Snippet.Load(call)).Push(Shown.IndexOf(parameter)).Call(context.Api.After);
            _values.ShowTarget(code, ReferenceOf(parameter)!, Snippet.Load(parameter), mayChange: false);
        }
    }

    public void ShowResult(Snippet code, VariableDefinition result)
    {
        if (_hidden.HidesResult)
            return;

        if (result.VariableType is ByReferenceType reference && context.References.IncludeResultOf(method))
            _values.ShowTarget(code, reference, Snippet.Load(result), mayChange: false);
        else
            _values.Show(code, result.VariableType, Snippet.Load(result));
    }

    /// <summary><c>call.LeaveWithTask(task, showsResult);</c></summary>
    public void LeaveWithTask(Snippet code, VariableDefinition task)
    {
        code.Push(Snippet.Load(call)).Push(Snippet.Load(task));
        if (task.VariableType.IsValueType)
            code.Add(OpCodes.Box, task.VariableType);
        code.Push(task.VariableType.IsGenericInstance && !_hidden.HidesResult).Call(context.Api.LeaveWithTask);
    }

    private static ByReferenceType? ReferenceOf(ParameterDefinition parameter) =>
        ValueCode.WithoutModifiers(parameter.ParameterType) as ByReferenceType;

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
        else if (context.References.CanRead(method, parameter))
            _values.ShowTarget(code, reference, Snippet.Load(parameter), IsShownAgain(parameter));
        else
            _values.ShowText(code, ValueCode.NameOf(reference));
    }

    private bool IsShownAgain(ParameterDefinition parameter)
    {
        var isReadOnly = parameter.IsIn && !parameter.IsOut;
        if (isReadOnly || ReferenceOf(parameter) is not { } reference)
            return false;
        if (!ValueCode.CanBeTypeArgument(ValueCode.WithoutModifiers(reference.ElementType)))
            return false;

        // A reassigned ref parameter no longer points to the caller's variable.
        var isReassigned = method.Body.Instructions
            .Any(each => each.OpCode == OpCodes.Starg && each.Operand == parameter);
        return !isReassigned && (IsOut(parameter) || context.References.CanRead(method, parameter));
    }
}
