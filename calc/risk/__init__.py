"""What a whole site adds to its neighbors' risk, by the method of EPA's Human Exposure Model."""
