using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Puts the probes into the code that the user wrote, before that is wrapped as a call.</summary>
internal sealed class BodyProbes
{
    private ProbeCode? _probes;
    private bool _hasStatements;
    private bool _hasFields;

    /// <summary>For the filter that sees an exception leave: shows the locals. Null if there are none.</summary>
    public Snippet? Locals { get; private set; }

    /// <param name="call">Pushes the method's call, which may be null.</param>
    public static BodyProbes Add(
        MethodDefinition method, StateMachine? machine, BodyEditor body, WeavingContext context, Snippet call)
    {
        var probes = new ProbeCode(new MethodCode(method, machine), body, context, call);
        var added = new BodyProbes { _probes = probes };
        if (probes.Code.Stack.IsValid)
            added.AddAll(probes, context.Selected[method]);

        // Without this, a call would seem to run on after it has given up the thread.
        for (var i = 0; i < probes.Code.Length && machine is not null; i++)
        {
            if (probes.Code[i].Operand is MethodReference { Name: "AwaitOnCompleted" or "AwaitUnsafeOnCompleted" })
                probes.CallIfRecorded(probes.Before(i), probes.Api.Suspend, new Snippet());
        }

        if (context.Covers && probes.Code.Stack.IsValid)
            CoverageProbes.Add(probes, call);
        probes.Apply();
        return added;
    }

    /// <summary>For an accessor or a constructor that is not traced itself.</summary>
    /// <returns>Whether it has changed.</returns>
    public static bool AddNullsOnly(MethodDefinition method, WeavingContext context)
    {
        using var body = new BodyEditor(method);
        var probes = new ProbeCode(new MethodCode(method, machine: null), body, context, call: null);
        if (probes.Code.Stack.IsValid)
            NullProbes.Add(probes);
        if (context.Runtime == TargetRuntime.Run && method is { IsConstructor: true, IsStatic: true })
            StaticConstructorProbes.Add(probes);
        if (context.Covers && probes.Code.Stack.IsValid)
            CoverageProbes.Add(probes, call: null);
        return probes.Apply();
    }

    /// <summary>Before the result is shown, where the call is not null: <c>call.End();</c></summary>
    public void End(Snippet code)
    {
        if (_hasStatements || _hasFields)
            code.Push(_probes!.Call).Call(_probes.Api.End);
    }

    /// <summary>Before a yielded value is shown: <c>call.Suspend();</c></summary>
    public void Yield(Snippet code)
    {
        if (_hasStatements)
            code.Push(_probes!.Call).Call(_probes.Api.Suspend);
    }

    // Code before one instruction runs in this order. A named null comes last, since the instruction must then throw.
    private void AddAll(ProbeCode probes, SelectedMethod selected)
    {
        var hasSymbols = probes.Code.Symbols.Document is not null;
        CatchProbes.Add(probes);
        _hasStatements = hasSymbols && selected.ShowsLines;
        if (_hasStatements)
            StatementProbes.Add(probes);
        if (hasSymbols)
            LineProbes.Add(probes);
        Locals = LocalProbes.Add(probes);
        _hasFields = selected.ShowsFields && !selected.Method.IsConstructor && FieldProbes.Add(probes);
        NullProbes.Add(probes);
    }
}
