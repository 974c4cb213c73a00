namespace DebugTree.Values;

// Records, anonymous types and classes.
internal sealed partial class ValueCapture
{
    private CapturedValue? OfObject(object value, TypeShape shape)
    {
        var isCompilerGenerated = shape.Kind is ValueKind.Record or ValueKind.Anonymous;
        if (RunsUserCode && isCompilerGenerated && shape.Printed.Length > 0)
            return OfMembers(value, shape, shape.Printed, most: int.MaxValue);
        if (RunsUserCode && value is FormattableString formattable)
            return OfFormattable(formattable);
        if (RunsUserCode && OwnTextOf(value, shape) is { } text)
            return text;

        var members = IsTraced ? SmallObjects.MembersOf(shape) : SmallObjects.DataOf(shape);
        if (members.Length == 0)
            return null;

        // A scope that is a record shows all of it.
        var showsAll = _mode == FormatMode.NoUserCode && isCompilerGenerated && Outer.Count == 1;
        var most = showsAll ? int.MaxValue : _limits.Members;
        return OfMembers(value, shape, members, Outer.Count > _limits.ObjectDepth ? 0 : most);
    }

    /// <summary>Null if it has none. The text shows that, since trimming may hide an override of ToString.</summary>
    private CapturedValue? OwnTextOf(object value, TypeShape shape)
    {
        var text = Scalars.TextOf(value, _mode);
        return text == shape.Type.ToString() ? null : OfText(text, CapturedKind.Text);
    }

    private CapturedValue OfMembers(object owner, TypeShape shape, FieldOrProperty[] members, int most)
    {
        if (IsInsideItself(owner))
            most = 0;

        var name = NameOf(shape);
        var masking = new MemberMasking(owner, shape, _mode);
        var children = new List<CapturedValue>();
        _length += name.Length + 1;
        foreach (var member in members)
        {
            _length += 2;
            if (children.Count == most || (children.Count > 0 && IsSpent))
                break;

            // A secret's getter has no need to run.
            var isSecret = masking.Hides(member);
            var value = isSecret || IsTraced ? member.Peek(owner) : member.TryRead(owner);
            _length += member.Name.Length + 3;
            var captured = value is MemberReader.Failure failure ? Plain(failure.Text) : CaptureOrMask(value, isSecret);
            children.Add(captured with { Name = member.Name });
        }

        _length += 2;
        var isCut = children.Count < members.Length;
        return new CapturedValue(CapturedKind.Object, name) { Children = children, IsCut = isCut };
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
