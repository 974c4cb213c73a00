#if NET
using System.Globalization;
#endif
using System.Runtime.CompilerServices;
using DebugTree.Activities;
using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

// A branch's result and failure. Nothing here throws.
public sealed partial class TreeBuilder
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SetResult<T>(Branch branch, T value)
    {
#if NET
        if (typeof(T) == typeof(int) && branch.Data is null)
        {
            SetIntResult(branch, (int)(object)value!);
            return;
        }
#endif
        SetAnyResult(branch, value);
    }

    internal void SetResultText(Branch branch, ReadOnlySpan<char> text)
    {
        try
        {
            FollowedSecrets.AttachTo(branch);
            _recorder.SetResult(branch, Truncated(text));
            if (branch.Data is { Publishes: true } data)
                ActivityPublisher.SetOutcome(
                    data.Activity!, new OptionalFields { Result = Truncated(text).ToString() });
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    internal void SetOutcome(Branch branch, OptionalFields outcome)
    {
        try
        {
            FollowedSecrets.AttachTo(branch);
            _recorder.SetOutcome(branch, outcome);
            if (branch.Data is { Publishes: true } data)
                ActivityPublisher.SetOutcome(data.Activity!, outcome);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    private void SetAnyResult<T>(Branch branch, T value)
    {
        if (branch is { IsHidden: true, Fields.CountedUnder: not null })
            return;

        var text = default(LabelBuffer);
        try
        {
            text.Borrow();
            text.Scope = new SecretScope(branch);
            text.Show(value);
            SetResultText(branch, text.Text);
            text.Return();
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

#if NET
    /// <summary>The commonest result needs no buffer and no masking.</summary>
    private void SetIntResult(Branch branch, int value)
    {
        try
        {
            var digits = default(IntDigits);
            value.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture);
            _recorder.SetResult(branch, ((ReadOnlySpan<char>)digits)[..length]);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    [InlineArray(12)]
    private struct IntDigits
    {
        private char _first;
    }
#endif
}
