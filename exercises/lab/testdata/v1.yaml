version: 1
title: Clocks and cuts
secret: a sample that is no secret
minutes: 45
attempts: 2
feedback: none
questions:
  - {kind: vector, level: 2, count: 3, points: 2}
  - {kind: cut, count: 4}
