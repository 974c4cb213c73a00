using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree.Tracing;

// What a call shows of an exception that it catches, or that leaves it.
public abstract partial class ProbedCall
{
    private const int MaxCaught = 100;

    private ThrowDetails? _thrown;
    private int _caughtCount;

    /// <summary>The last exception that was about to leave the call. Noting it takes no memory.</summary>
    private protected Exception? Leaving { get; private set; }

    /// <summary>Whether a frame that only passes an exception on keeps its locals too.</summary>
    private protected abstract bool KeepsOuterLocals { get; }

    /// <summary>From a filter, once the exception is seen: whether its locals are wanted.</summary>
    /// <returns>If true, the variables that are shown until <see cref="EndLocals"/> are those.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool BeginLocals()
    {
        if (_thrown is not { } thrown || !(thrown.IsThrower || (KeepsOuterLocals && IsOpen)))
            return false;

        _secretKey = null;
        thrown.Locals.Clear();
        thrown.IsTakingLocals = true;
        return true;
    }

    /// <summary>Ends the locals.</summary>
    public void EndLocals() => _thrown?.IsTakingLocals = false;

    /// <summary>At the start of a catch block: shows an exception that no traced callee has shown.</summary>
    /// <param name="exception">What was caught.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Caught(object exception)
    {
        try
        {
            if (!IsOpen || _caughtCount > MaxCaught || exception is not Exception caught)
                return;

            var notes = ExceptionNotes.Find(caught);
            if (notes is { HasLeftCall: true } || HasLeftBranch(caught))
                return;

            WriteCaught(caught, notes);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>Whether a scope has shown the exception's text.</summary>
    private protected abstract bool HasLeftBranch(Exception exception);

    /// <summary>Notes an exception that is about to leave the call. A later one replaces it.</summary>
    private protected void Notice(object? thrown)
    {
        if (thrown is not Exception exception || Leaving == exception)
            return;

        Leaving = exception;
        _thrown = null;
        try
        {
            _thrown = new ThrowDetails();
            var notes = ExceptionNotes.Of(exception);
            _thrown.IsThrower = !notes.HasLeftCall;
            notes.HasLeftCall = true;
        }
        catch (OutOfMemoryException)
        {
            // The call still ends with the exception, though without its locals.
        }
    }

    /// <summary>For a copy that shows a left-out call after all.</summary>
    private protected void TakeThrowOf(ProbedCall other)
    {
        Leaving = other.Leaving;
        _thrown = other._thrown;
    }

    /// <summary>Lets go of the exception, which the program may expect to be collected.</summary>
    private protected void ForgetThrow()
    {
        Leaving = null;
        _thrown = null;
    }

    /// <summary>Writes what goes before the exception's own text.</summary>
    private protected void WriteThrowDetails(Exception exception)
    {
        try
        {
            if (_thrown is not { } thrown || Leaving != exception)
                return;

            if (thrown.IsThrower)
                WriteNull(ExceptionNotes.Find(exception));
            var group = thrown.IsThrower ? VariableGroup.Locals : VariableGroup.OuterLocals;
            if (thrown.Locals.Count > 0)
                WriteVariables(group, thrown.Locals.ToArray());
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    private void WriteCaught(Exception exception, ExceptionNotes? notes)
    {
        if (++_caughtCount > MaxCaught)
        {
            WriteLeaf("(later caught exceptions are left out)");
            return;
        }

        WriteNull(notes);
        WriteMasked("caught " + CaughtText.Of(exception));
    }

    private void WriteNull(ExceptionNotes? notes)
    {
        if (notes?.Null is not var (text, method))
            return;

        var expression = SourceLiterals.MaskBeforeNames(text, handlesSecret: false);
        WriteMasked(method == Probes.Method ? $"{expression} is null" : $"{expression} is null in {method}");
    }

    private void WriteMasked(string label) => WriteLeaf(TextMasking.Mask(label, new SecretScope(SecretsBranch)));

    private sealed class ThrowDetails
    {
        /// <summary>Whether this is the first traced call that the exception leaves.</summary>
        public bool IsThrower { get; set; }

        public bool IsTakingLocals { get; set; }

        public List<HeldValue> Locals { get; } = [];
    }
}
