using System.ComponentModel;
using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Recording;

namespace DebugTree.Tracing;

/// <summary>
/// For rewritten code: what the probes inside a method's body call, under <c>[Traced]</c> and <c>debugtree run</c>
/// alike. A variable or a statement comes as its number in the method and a text, which is parsed at its first use.
/// Nothing here throws.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class ProbedCall
{
    [ThreadStatic]
    private static ProbedCall? _running;

    private ProbedCall? _outer;
    private ChangedFields? _fields;
    private StatementLog? _statements;
    private bool _hasDetails;

    private protected ProbedCall()
    {
    }

    /// <summary>The line that is running; 0 if it is not known.</summary>
    internal int Line { get; private set; }

    /// <summary>The line of the return that was taken, if the method has several; otherwise 0.</summary>
    internal int ReturnLine { get; private set; }

    internal abstract ProbeTable Probes { get; }

    /// <summary>Whether an argument names a secret, so that any other value may be that.</summary>
    internal abstract bool HasSecretKey { get; }

    /// <summary>A branch of the tree whose secrets are followed.</summary>
    internal abstract Branch? SecretsBranch { get; }

    /// <summary>Whether nodes can be added beneath the call.</summary>
    internal abstract bool IsOpen { get; }

    /// <summary>The innermost call on this thread that has entered it with <see cref="EnterThread"/>.</summary>
    private protected static ProbedCall? Running => _running;

    /// <summary>Null unless statements are recorded.</summary>
    private protected StatementLog? Statements => _hasDetails ? _statements : null;

    /// <summary>Before a dereference of null: names it for the exception that follows.</summary>
    /// <param name="expression">What is null, then the names of what its literals are passed to.</param>
    /// <param name="method">Where that is.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Null(string expression, string method) => ExceptionNotes.ExpectNull(expression, method);

    /// <summary>Whether a call on a type parameter's value would dereference null.</summary>
    /// <param name="value">The receiver.</param>
    public static bool IsNull<T>(ref T value) => !typeof(T).IsValueType && value is null;

    /// <summary>Notes the line from which the next calls are made.</summary>
    /// <param name="line">0 if there is none.</param>
    public void At(int line) => Line = line;

    /// <summary>Notes which return is taken.</summary>
    /// <param name="line">0 if that is not known.</param>
    public void Returns(int line) => ReturnLine = line;

    /// <summary>Before an await or a yield gives up the thread.</summary>
    public void Suspend()
    {
        Statements?.Flush();
        LeaveThread();
    }

    /// <summary>Before a store to a field of <c>this</c> that is a number, a character or a Boolean.</summary>
    /// <param name="number">The field's, in this method.</param>
    /// <param name="variable">See <see cref="Variable"/>.</param>
    /// <param name="now">What is stored.</param>
    /// <param name="was">What the field holds.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void StoreNumber(int number, string variable, long now, long was)
    {
        if (IsOpen)
            Fields()?.StoreNumber(number, variable, now, was);
    }

    /// <summary>Before a store to any other field of <c>this</c>.</summary>
    /// <inheritdoc cref="StoreNumber"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void StoreObject(int number, string variable, object? now, object? was)
    {
        if (IsOpen)
            Fields()?.StoreObject(number, variable, now, was);
    }

    /// <summary>Begins a statement.</summary>
    /// <param name="number">The statement's, in this method.</param>
    /// <param name="statement">See <see cref="Statement"/>. Null for code that is not listed.</param>
    /// <param name="loopDepth">How many loops it is in.</param>
    /// <param name="calls">A <see cref="StatementCalls"/>.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Step(int number, string? statement, int loopDepth, int calls)
    {
        try
        {
            var listed = statement is null ? null : Probes.StatementAt(number, statement);
            Log()?.Step(listed, loopDepth, (StatementCalls)calls);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>Begins a turn of a loop.</summary>
    /// <param name="number">The loop's, in this method.</param>
    /// <param name="depth">1 for an outermost loop.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Turn(int number, int depth)
    {
        try
        {
            Log()?.Turn(number, depth);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>Before the result is shown: writes the last statements and the changed fields.</summary>
    public void End()
    {
        if (_hasDetails)
            WriteDetails();
    }

    /// <summary>The value as it is now, bounded and masked: its text, or a recording's bytes for it.</summary>
    internal abstract object Capture(object? value);

    internal abstract void WriteLeaf(string label);

    internal abstract void WriteVariables(VariableGroup group, ReadOnlySpan<HeldValue> values);

    private protected abstract StatementLog NewStatementLog();

    /// <summary>For a call that is used again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void ResetProbes()
    {
        Line = 0;
        ReturnLine = 0;
        _secretKey = null;
        _caughtCount = 0;
        ForgetThrow();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void EnterThread()
    {
        var running = _running;
        if (running == this)
            return;

        _outer = running;
        _running = this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void LeaveThread()
    {
        if (_running == this)
            _running = _outer;
        _outer = null;
    }

    /// <summary>The nearest traced call at or above a frame. Scopes and statements may stand between.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected static Branch? CallAbove(ScopeFrame? frame)
    {
        var branch = frame?.Target;
        while (branch is { Fields: not { IsCall: true } })
            branch = branch.Parent;
        return branch;
    }

    private ChangedFields? Fields()
    {
        try
        {
            _hasDetails = true;
            return _fields ??= new ChangedFields(this);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    private StatementLog? Log()
    {
        if (!IsOpen)
            return null;

        _hasDetails = true;
        return _statements ??= NewStatementLog();
    }

    private void WriteDetails()
    {
        try
        {
            _statements?.End();
            _fields?.End();
        }
        catch (Exception error)
        {
            _statements = null;
            _fields = null;
            InternalErrors.Report(error);
        }

        _hasDetails = false;
    }
}
