using System.Globalization;

namespace DebugTree.Values;

// Records, anonymous types and classes.
internal sealed partial class ValueCapture
{
    private int MostMembers => Outer.Count > _limits.ObjectDepth ? 0 : _limits.Members;

    private CapturedValue? OfObject(object value, TypeShape shape)
    {
        var isCompilerGenerated = shape.Kind is ValueKind.Record or ValueKind.Anonymous;
        if (RunsUserCode && isCompilerGenerated && shape.Printed.Length > 0)
            return OfMembers(value, shape, shape.Printed, most: int.MaxValue, NameOf(shape));
        if (RunsUserCode && value is FormattableString formattable)
            return OfFormattable(formattable);
        if (RunsUserCode && OwnTextOf(value, shape) is { } text)
            return text;

        // A scope that is a record shows all of it.
        var showsAll = _mode == FormatMode.NoUserCode && isCompilerGenerated && Outer.Count == 1;
        if (!showsAll && shape.Display is { } display)
            return OfDisplay(value, shape, display);

        var members = MembersOf(shape);
        var most = showsAll ? int.MaxValue : MostMembers;
        return members.Length == 0 ? null : OfMembers(value, shape, members, most, NameOf(shape));
    }

    private FieldOrProperty[] MembersOf(TypeShape shape)
    {
        if (_limits.IsDetailed && shape.Stored.Length > 0)
            return SmallObjects.MembersAtAnySize(shape);

        // A label or a scope may go to a log, so only what is shown for debugging has private fields.
        var mayBePrivate = _mode == FormatMode.Quoted && shape.Stored.Length == 0 && !shape.Secrets.HidesAll;
        return IsTraced || mayBePrivate ? SmallObjects.MembersOf(shape) : SmallObjects.DataOf(shape);
    }

    /// <summary>Null if it has none. The text shows that, since trimming may hide an override of ToString.</summary>
    private CapturedValue? OwnTextOf(object value, TypeShape shape)
    {
        var text = Scalars.TextOf(value, _mode);
        return text == shape.Type.ToString() ? null : OfText(text, CapturedKind.Text);
    }

    private CapturedValue OfMembers(object owner, TypeShape shape, FieldOrProperty[] members, int most, string name)
    {
        if (IsInsideItself(owner))
            most = 0;

        // Nobody chose to show private fields, so they are masked as strictly as a traced call's values.
        var masking = new MemberMasking(owner, shape, members[0].IsPublic ? _mode : FormatMode.Traced);
        var children = new List<CapturedValue>();
        _length += name.Length + 1;
        foreach (var member in members)
        {
            _length += 2;
            if (children.Count == most || (children.Count > 0 && IsSpent))
                break;

            // A secret's getter has no need to run.
            var isSecret = masking.Hides(member);
            var peeks = isSecret || ((IsTraced || !member.IsPublic) && member.CanPeek);
            var value = peeks ? member.Peek(owner) : member.TryRead(owner);
            _length += member.Name.Length + 3;
            var captured = MaskOf(member, shape, value, isSecret)
                ?? (value is MemberReader.Failure failure ? Plain(failure.Text) : Capture(value));
            children.Add(captured with { Name = member.Name });
        }

        _length += 2;
        var isCut = children.Count < members.Length;
        return new CapturedValue(CapturedKind.Object, name) { Children = children, IsCut = isCut };
    }

    private CapturedValue OfDisplay(object owner, TypeShape shape, DisplayTemplate display)
    {
        var most = IsInsideItself(owner) ? 0 : MostMembers;
        var name = NameOf(shape);
        var masking = new MemberMasking(owner, shape, _mode);
        var children = new List<CapturedValue>();
        _length += name.Length + 1;
        foreach (var hole in display.Holes)
        {
            _length += 2;
            if (children.Count == most || (children.Count > 0 && IsSpent))
                break;

            var value = hole.Member.Peek(owner);
            var isSecret = hole.IsLabelledSecret || masking.Hides(hole.Member);
            _length += hole.Before.Length;
            var captured = MaskOf(hole.Member, shape, value, isSecret) ?? OfHole(hole, value);
            children.Add(captured with { Name = hole.Before });
        }

        _length += 2;
        var isCut = children.Count < display.Holes.Length;
        if (!isCut)
            children.Add(new CapturedValue(CapturedKind.Text, display.Ending));
        return new CapturedValue(CapturedKind.Display, name) { Children = children, IsCut = isCut };
    }

    private CapturedValue OfHole(DisplayHole hole, object? value) => value switch
    {
        string text when hole.IsUnquoted => OfText(text, CapturedKind.UnquotedString),
        byte or sbyte or short or ushort or int or uint or long or ulong when hole.IsHexadecimal =>
            Plain("0x" + ((IFormattable)value).ToString("x", CultureInfo.InvariantCulture)),
        _ => Capture(value),
    };

    /// <returns>Null if the member is shown.</returns>
    private CapturedValue? MaskOf(FieldOrProperty member, TypeShape shape, object? value, bool isSecret)
    {
        if (isSecret)
            return CaptureOrMask(value, isSecret);
        return MemberMasking.Suspects(member, shape) ? Counted(CapturedValue.Masked) : null;
    }

    private string NameOf(TypeShape shape) => shape.Kind switch
    {
        ValueKind.Anonymous => "",
        ValueKind.Record when !IsTraced => shape.Type.Name.Split('`')[0],
        _ => TypeNames.Of(shape.Type),
    };

    private bool IsInsideItself(object value)
    {
        for (var i = 0; i < Outer.Count - 1; i++)
        {
            if (ReferenceEquals(Outer[i], value))
                return true;
        }

        return false;
    }
}
