using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Values;

namespace DebugTree.Tracing;

// The values of variables: a statement's, or the locals at a throw. This is where they are masked.
public abstract partial class ProbedCall
{
    // A variable such as "key" whose value names a secret.
    private Variable? _secretKey;

    /// <summary>Shows a variable that is a number, a character or a Boolean.</summary>
    /// <param name="number">The variable's, in this method.</param>
    /// <param name="variable">See <see cref="Variable"/>.</param>
    /// <param name="value">Its value.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void NumberIs(int number, string variable, long value)
    {
        try
        {
            if (TakesVariables)
                Add(Hold(Probes.VariableAt(number, variable), value));
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>Shows any other variable but a span.</summary>
    /// <inheritdoc cref="NumberIs"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ObjectIs(int number, string variable, object? value)
    {
        try
        {
            if (TakesVariables)
                Add(Hold(Probes.VariableAt(number, variable), value));
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>Shows a span. On the stack its items may be uninitialised, so only the length shows.</summary>
    /// <inheritdoc cref="NumberIs"/>
    public void SpanIs<T>(int number, string variable, Span<T> value)
    {
        if (StackSpans.Include(value))
            ObjectIs(number, variable, new ReadyText(StackSpans.TextOf(typeof(T), value.Length)));
        else
            ReadOnlySpanIs<T>(number, variable, value);
    }

    /// <summary>Shows a read-only span.</summary>
    /// <inheritdoc cref="NumberIs"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ReadOnlySpanIs<T>(int number, string variable, ReadOnlySpan<T> value)
    {
        try
        {
            if (!TakesVariables)
                return;

            // Enough of a text is copied to see a secret that straddles the cut.
            var read = Math.Min(value.Length, 2 * TextMasking.Lookahead);
            object copy = typeof(T) == typeof(char)
                ? value.Slice(0, read).ToString()
                : new ReadyText(ValueWriter.Format(ValueCapture.OfSpan(value), FormatMode.Traced));
            ObjectIs(number, variable, copy);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    internal HeldValue Hold(Variable variable, long value) =>
        new(variable, value, Hides(variable) ? ValueText.Masked : null);

    internal HeldValue Hold(Variable variable, object? value)
    {
        if (variable.IsKey && KeyNames.NamesSecret(value))
            _secretKey = variable;
        else if (_secretKey == variable)
            _secretKey = null;

        var isHidden = Hides(variable);
        if (isHidden)
            FollowedSecrets.Follow(value);

        var captured = isHidden ? ValueText.Masked : (value as ReadyText)?.Text ?? Capture(value);
        FollowedSecrets.AttachTo(SecretsBranch);
        return new HeldValue(variable, 0, captured);
    }

    private bool TakesVariables => _thrown is { IsTakingLocals: true } || Statements is not null;

    private bool Hides(Variable variable)
    {
        if (variable.IsSecret)
            return true;
        if (variable.Kind == VariableKind.Boolean || variable == _secretKey)
            return false;
        return HasSecretKey || (_secretKey is not null && variable.Kind == VariableKind.Text);
    }

    private void Add(in HeldValue value)
    {
        if (_thrown is { IsTakingLocals: true } thrown)
            thrown.Locals.Add(value);
        else
            _statements!.Assign(value);
    }

    /// <summary>The text of a value that cannot be an object.</summary>
    private sealed record ReadyText(string Text);
}
