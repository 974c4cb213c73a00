namespace DebugTree.Values;

// The framework's types that have a view.
internal sealed partial class ValueCapture
{
    // A type's own text comes first where it may run, and so do a collection's items where they may be read.
    private FrameworkView? ViewOf(TypeShape shape)
    {
        var hasNothingBetter = shape.Kind switch
        {
            ValueKind.Object => !RunsUserCode || !shape.HasOwnText,
            ValueKind.Collection or ValueKind.Dictionary => IsTraced,
            _ => !RunsUserCode,
        };
        return hasNothingBetter ? shape.View : null;
    }

    /// <returns>Null if only its type can be shown.</returns>
    private CapturedValue? OfView(object value, TypeShape shape, FrameworkView view)
    {
        var isDeep = Outer.Count >= _limits.Depth;
        if (view.Substitute is { } substitute)
        {
            return substitute(value) switch
            {
                null => null,
                CapturedValue text => OfText(text.Text, text.Kind),

                // All that would show is the name of the type that it wraps.
                var other when isDeep && TypeShape.Of(other).Kind is not (ValueKind.Scalar or ValueKind.Json) => null,
                var other => Capture(other),
            };
        }

        // A struct such as Point is as small as a scalar, and shows at any depth.
        if (isDeep && !shape.Type.IsValueType)
            return null;

        // A getter has a default for a field that is not set, so null would be the wrong value.
        var members = Array.FindAll(view.Members, member => member.IsPublic || member.TryRead(value) is not null);
        if (members.Length == 0)
            return null;

        Outer.Add(value);
        return OfMembers(value, shape, members, shape.Type.IsValueType ? _limits.Members : MostMembers, view.Name);
    }
}
